"""Is a ground station made of spacepackets and puslib, for a spacecraft with our default widths.

Both commands take the APID, and a time tag in whole seconds from 1958 that lies just ahead.
"ask" prints the requests. "read" prints what the libraries make of the packets on standard input.
"""

import json
import struct
import sys

from puslib import AckFlag, CucTime, PusTcPacket, PusTmPacket
from spacepackets.ecss import PusTc, PusTm
from spacepackets.ecss.pus_1_verification import ManagedParamsVerification, Service1Tm
from spacepackets.ecss.pus_3_hk import MessageSubtype as Housekeeping
from spacepackets.ecss.pus_5_event import MessageSubtype as Events
from spacepackets.ecss.pus_17_test import MessageSubtype as Test
from spacepackets.ecss.pus_verificator import PusVerificator
from spacepackets.ecss.req_id import RequestId
from spacepackets.ecss.tm import ManagedParams

APID, AHEAD, SOURCE = int(sys.argv[2]), int(sys.argv[3]), 0x0A0B


def cuc(seconds):
    return CucTime(seconds, 0, 4, 2, has_preamble=False)


def requests():
    """Returns the requests by name. The last is only sent inside another."""
    later = PusTc(17, Test.TC_PING, apid=APID, seq_count=999, source_id=SOURCE)
    bodies = {
        "ping": (17, Test.TC_PING, b""),
        "disable housekeeping": (3, Housekeeping.TC_DISABLE_PERIODIC_HK_GEN, struct.pack(">BH", 1, 1)),
        "one report": (3, Housekeeping.TC_GENERATE_ONE_PARAMETER_REPORT, struct.pack(">BH", 1, 1)),
        "one bad item": (3, Housekeeping.TC_ENABLE_PERIODIC_HK_GEN, struct.pack(">BHH", 2, 999, 1)),
        "enable no event": (5, Events.TC_ENABLE_EVENT_REPORTING, b"\0"),
        "illegal subtype": (17, 99, b""),
        "insert": (11, 4, b"\1\1" + bytes(cuc(AHEAD)) + later.pack()),
    }
    made = {
        name: PusTc(service, subtype, apid=APID, seq_count=count, source_id=SOURCE, app_data=data)
        for count, (name, (service, subtype, data)) in enumerate(bodies.items())
    }
    by_puslib = PusTcPacket.create(
        apid=APID, name=50, ack_flags=AckFlag(15), source=SOURCE, service_type=5, service_subtype=7
    )
    return {**made, "disabled events": PusTc.unpack(bytes(by_puslib.serialize())), "released": later}


def ask():
    return [tc.pack().hex() for tc in requests().values()][:-1]


def read():
    sent, verifier = requests(), PusVerificator()
    for tc in sent.values():
        verifier.add_tc(tc)
    names = {RequestId.from_pus_tc(tc): name for name, tc in sent.items()}
    stages, answers, released = {name: [] for name in sent}, [], 0
    for digits in json.load(sys.stdin):
        packet = bytes.fromhex(digits)
        if not packet[0] & 0x08:
            continue  # a time report has no PUS header
        tm, twin = PusTm.unpack(packet, 6), PusTmPacket.deserialize(packet, cuc_time=cuc(0))
        assert (tm.service, tm.message_subtype, bytes(tm.tm_data)) == (
            twin.service,
            twin.subservice,
            bytes(twin.source_data or b""),
        )
        if twin.destination != SOURCE:
            continue
        if tm.service != 1:
            answers.append(f"{tm.service},{tm.message_subtype}")
            continue
        report = Service1Tm.unpack(packet, ManagedParams(6), ManagedParamsVerification(2, 2))
        assert verifier.add_tm(report) is not None
        name, stage = names[report.tc_req_id], str(int(report.message_subtype))
        if report.failure_notice:
            stage += f" (code {report.failure_notice.code.val})"
        stages[name].append(stage)
        if name == "released":
            released = twin.time.seconds
    return {"Stages": {name: ", ".join(s) for name, s in stages.items()}, "Answers": answers, "Released": released}


json.dump({"ask": ask, "read": read}[sys.argv[1]](), sys.stdout)
