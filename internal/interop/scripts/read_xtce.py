"""Checks the XTCE file named by the argument against the schema, and decodes the packets on standard input with it.

Prints a JSON line of each packet's values. A packet that is not consumed to its last bit is an error.
"""

import json
import math
import pathlib
import sys
import warnings

import space_packet_parser as spp
from lxml import etree

# The schema imports another from the web, for the one attribute xml:base, which we do not write.
xsd = etree.parse(pathlib.Path(spp.__file__).parent / "xtce" / "schemas" / "SpaceSystem.xsd")
for element in xsd.xpath("//*[local-name() = 'import' or @ref = 'xml:base']"):
    element.getparent().remove(element)
schema = etree.XMLSchema(xsd)
if not schema.validate(etree.parse(sys.argv[1])):
    sys.exit("\n".join(str(error) for error in list(schema.error_log)[:10]))

definition = spp.load_xtce(sys.argv[1])
warnings.filterwarnings("error", message="Number of bits parsed")


def plain(value):
    if isinstance(value, bytes):
        return value.hex()
    if isinstance(value, str):
        return value.rstrip("\0")
    return value if math.isfinite(value) else None


for packet in spp.ccsds_generator(sys.stdin.buffer.read()):
    try:
        values = definition.parse_bytes(packet)
    except Exception as error:
        sys.exit(f"{packet.hex()}: {error!r}")
    print(json.dumps({name: plain(value) for name, value in values.items()}))
