package dev.whittle.solver;

import com.microsoft.z3.Native;
import com.microsoft.z3.Version;
import com.microsoft.z3.Z3Exception;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The main class of {@code z3-bundled}: z3's library behind the interface of its program. It runs
 * the file that it is given, or else serves its standard input. It is always a process of its own.
 */
public final class BundledZ3 {
  private BundledZ3() {}

  public static void main(String[] arguments) throws IOException {
    try {
      run(arguments);
    } catch (LinkageError cannotLoad) {
      Throwable cause = cannotLoad;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      System.err.println(cause.getMessage());
      System.exit(1);
    }
  }

  private static void run(String[] arguments) throws IOException {
    if (arguments.length == 1 && arguments[0].equals("--version")) {
      System.out.println(Version.getFullVersion());
      return;
    }
    long context = Native.mkContextRc(Native.mkConfig());
    Native.setInternalErrorHandler(context);
    if (arguments.length == 1) {
      evaluate(
          context, new String(Files.readAllBytes(Path.of(arguments[0])), StandardCharsets.UTF_8));
      return;
    }
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    StringBuilder pending = new StringBuilder();
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      pending.append(line).append('\n');
      // Whittle ends each request with an echo, so the commands up to it are whole.
      if (line.startsWith("(echo ")) {
        evaluate(context, pending.toString());
        pending.setLength(0);
      }
    }
    evaluate(context, pending.toString());
  }

  private static void evaluate(long context, String commands) {
    String reply;
    try {
      reply = Native.evalSmtlib2String(context, commands);
    } catch (Z3Exception complaint) {
      // The message is all that z3 printed, its `(error …)` included.
      reply = complaint.getMessage() + "\n";
    }
    System.out.print(reply);
    System.out.flush();
  }
}
