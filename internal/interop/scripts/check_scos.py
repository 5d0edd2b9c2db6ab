"""Loads the SCOS-2000 tables in the folder named by the argument with pyscos2000, and prints its findings."""

import sys

from pyscos2000 import SCOS
from pyscos2000.checker import ALL_CHECKERS
from pyscos2000.reporter import Reporter

# These two do not know what the format allows: curves that only cur.dat uses, and one-bit flags as validity parameters.
MISTAKEN = {"ExtraCalibrationDefinitions", "ValidityStateDefinitionChecker"}


class Printer(Reporter):
    def report(self, finding, table, line, description):
        # The cooler's real tables have states such as "PM RAM (ASW)" (MA-002 Figure A3-76).
        if table != "pas" or "character that is not allowed" not in description:
            print(f"{table}.dat line {line}: {description}")


scos = SCOS(sys.argv[1])
scos.check([checker for checker in ALL_CHECKERS if checker.__name__ not in MISTAKEN], Printer())
print(len(scos.pid.rows), "packets,", len(scos.pcf.rows), "parameters,", len(scos.ccf.rows), "commands")
