"""Prints as JSON what pychapter10 finds in the recording named by the argument."""

import json
import struct
import sys

from chapter10 import C10

types, messages = [], []
for packet in C10(sys.argv[1]):
    packet.validate()
    if packet.data_type not in types:
        types.append(packet.data_type)
    if packet.data_type != 0x19:
        continue
    for m in packet:
        messages.append(
            {
                "Time": m.get_time().strftime("%j %H:%M:%S.%f"),
                "SideB": bool(m.bus),
                "Timeout": bool(m.timeout),
                "Words": struct.unpack(f"<{m.length // 2}H", m.data),
            }
        )
json.dump({"Types": types, "Messages": messages}, sys.stdout)
