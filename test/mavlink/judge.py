"""Judges Sortie's frames, and writes some for it to read. Both ways are JSON.

In: a passphrase, and for each message its name, its fields and Sortie's signed frame of them.
Out: for each, the fields that pymavlink read there, and its own frames: plain, signed and MAVLink 1.
"""

import hashlib
import json
import sys
import time

from pymavlink.dialects.v20 import ardupilotmega as dialect

task = json.load(sys.stdin)


def speaker(signs):
    mav = dialect.MAVLink(None, srcSystem=7, srcComponent=1)
    if signs:
        mav.signing.secret_key = hashlib.sha256(task["passphrase"].encode()).digest()
        mav.signing.sign_outgoing = True
        mav.signing.timestamp = int((time.time() - 1420070400) * 100000)
    return mav


plain, signer, reader = speaker(False), speaker(True), speaker(True)
answers = []
for name, fields, frame in task["messages"]:
    read = reader.parse_char(bytes.fromhex(frame))
    kind = getattr(dialect, f"MAVLink_{name.lower()}_message")
    values = [fields.get(field, getattr(read, field)) for field in kind.fieldnames]
    own = kind(*[value.encode() if isinstance(value, str) else value for value in values])
    answers.append(
        {
            "name": read.get_type(),
            "fields": {field: getattr(read, field) for field in fields},
            "frames": [own.pack(plain).hex(), own.pack(signer).hex()],
            "old": own.pack(plain, force_mavlink1=True).hex(),
        }
    )
json.dump(answers, sys.stdout)
