# Waits for its input to end, as it does when the JVM dies, and then ends what the JVM started.
# Each line of the input lists the JVM's solver processes. It runs on GNU, BusyBox and macOS.
# shellcheck shell=sh disable=SC2086 # Lists of numbers are words.
mark=WHITTLE_PROCESS=$1 scratch=$2 proc=$3
PATH=$PATH:/usr/bin:/bin
export LC_ALL=C
trap '' HUP INT TERM

tree=
while read -r line; do tree=$line; done

# Those with the mark in their environment. BusyBox's grep does not look beyond a NUL.
marked() {
  if [ -r "$proc/self/environ" ]; then
    for folder in "$proc"/[0-9]*; do
      case $(tr '\000' ' ' <"$folder/environ") in *"$mark"*) echo "${folder##*/}" ;; esac
    done
  else
    ps -A -E -ww -o pid= -o command= | while read -r pid rest; do
      case $rest in *"$mark"*) echo "$pid" ;; esac
    done
  fi
}

# The children of the tree that are not yet in it.
children() {
  ps -A -o pid= -o ppid= | while read -r pid parent; do
    case " $tree " in
      *" $pid "*) ;;
      *" $parent "*) printf ' %s' "$pid" ;;
    esac
  done
}

# A process may have dropped the mark, or the system may hide it. One that is stopped can neither
# start another nor leave its children to init.
more=$tree
while [ -n "$more" ]; do
  kill -STOP $more
  more=$(children)
  tree=$tree$more
done
[ -z "$tree" ] || kill -9 $tree

# A process may start another while the list is read.
for _ in 1 2 3 4 5; do
  found=$(marked)
  [ -n "$found" ] || break
  kill -9 $found
done
rm -rf -- "$scratch"
