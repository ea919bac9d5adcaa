"""Tells BenchExec 3.3 or later how to run cvc5. Written by `whittle export`."""

from benchexec import result
from benchexec.tools.template import BaseTool2

VERDICTS = {
    "sat": result.RESULT_TRUE_PROP,
    "unsat": result.RESULT_FALSE_PROP,
    "unknown": result.RESULT_UNKNOWN,
}


class Tool(BaseTool2):
    """cvc5 on one SMT-LIB file. As for BenchExec's z3, `sat` is the verdict true."""

    def name(self):
        return "cvc5"

    def executable(self, tool_locator):
        return tool_locator.find_executable("cvc5")

    def version(self, executable):
        return self._version_from_tool(executable).partition("\n")[0]

    def determine_result(self, run):
        for line in run.output:
            if line.startswith("(error"):
                break
            if line.strip() in VERDICTS:
                return VERDICTS[line.strip()]
        return result.RESULT_ERROR
