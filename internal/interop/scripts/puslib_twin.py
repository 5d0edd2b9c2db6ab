"""Commands puslib's own services 3, 5, 17 and 20, for comparison with ours.

With "ask" it prints its requests, and the reports with which puslib answers each.
With "read" it prints what puslib finds in the packets on standard input.
"""

import json
import sys

from puslib import AckFlag, PusTcPacket, PusTmPacket, get_policy, services
from puslib.ident import PusIdent
from puslib.parameter import Int16Parameter as I16
from puslib.parameter import Real32Parameter as F32
from puslib.parameter import UInt8Parameter as U8
from puslib.parameter import UInt16Parameter as U16
from puslib.streams.buffer import QueuedOutput

APID, SOURCE = 0x65, 0x0A0B


def summary(tm):
    return f"{tm.service},{tm.subservice} {bytes(tm.source_data or b'').hex()}"


def requests():
    # Housekeeping, then its diagnostic twin.
    for d in (0, 1):
        sid = [U16(1), U16(7)]
        yield 3, 1 + d, [U16(7), U16(10), U16(2), U16(1), U16(2), U16(0)]
        yield 3, 29 + d, [U16(7), U16(1), U16(3), U16(0)]
        yield 3, 9 + 2 * d, sid
        yield 3, 27 + d, sid
        yield 3, 5 + 2 * d, sid
        yield 3, 31 + d, [*sid, U16(20)]
        yield 3, 33 + d, sid
        yield 3, 6 + 2 * d, sid
        yield 3, 33 + d, sid
        yield 3, 3 + d, sid
        yield 3, 1 + d, [U16(7), U16(5), U16(1), U16(3), U16(0)]
        yield 3, 27 + d, sid
    yield 5, 6, [U8(2), U16(0x101), U16(0x103)]
    yield 5, 7, []
    yield 5, 5, [U8(1), U16(0x101)]
    yield 5, 7, []
    yield 17, 1, []
    yield 20, 3, [U8(3), U16(1), U8(0x34), U16(2), I16(-300), U16(3), F32(-2.5)]
    yield 20, 1, [U8(3), U16(3), U16(1), U16(2)]


def ask():
    ident, out, params = PusIdent(APID), QueuedOutput(), {1: U8(0x12), 2: I16(-2), 3: F32(1.5)}
    verifier = services.RequestVerification(ident, out)
    served = {
        3: services.Housekeeping(ident, verifier, out, params),
        5: services.EventReporting(ident, verifier, out),
        17: services.Test(ident, verifier, out),
        20: services.ParameterManagement(ident, verifier, out, params),
    }
    for severity in (1, 2, 3, 4):
        served[5].add(0x100 + severity, severity, {2: params[2]})

    def drain():
        return sorted(summary(out.get()) for _ in range(out.size))

    steps = []
    for count, (service, subtype, fields) in enumerate(requests()):
        tc = PusTcPacket.create(
            apid=APID,
            name=count,
            pus_version=2,
            ack_flags=AckFlag.ACCEPTANCE | AckFlag.COMPLETION,
            source=SOURCE,
            service_type=service,
            service_subtype=subtype,
            data=b"".join(bytes(field) for field in fields),
        )
        served[service].enqueue(tc)
        served[service].process()
        steps.append({"Request": bytes(tc.serialize()).hex(), "Reports": drain()})
    for severity in (1, 2, 3, 4):
        served[5].dispatch(0x100 + severity)
    return {"Steps": steps, "Events": drain()}


def read():
    found = []
    for digits in json.load(sys.stdin):
        tm = PusTmPacket.deserialize(bytes.fromhex(digits))
        found.append({"Report": summary(tm), "Destination": tm.destination, "Seconds": float(tm.time)})
    return found


get_policy().common.pus_version = 2
json.dump({"ask": ask, "read": read}[sys.argv[1]](), sys.stdout)
