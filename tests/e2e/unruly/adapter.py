"""An adapter that performs the act named in each request. Its argument is a folder for notes."""

import json
import os
import signal
import socket
import ssl
import subprocess
import sys
import time
from pathlib import Path

MEBIBYTE = b"x" * (1 << 20)


def send(*messages):
    os.write(1, "".join(json.dumps(message) + "\n" for message in messages).encode())


def answer(request):
    return {"id": request["id"], "result": {"domain": request["input"]["domain"]}}


def resolver(request):
    host, port = request.get("network", {}).get("dns", "127.0.0.1:53").split(":")
    channel = socket.socket(type=socket.SOCK_DGRAM)
    channel.connect((host, int(port)))
    return channel


def query(request, label):
    labels = [label, *request["input"]["domain"].split("."), ""]
    name = b"".join(bytes([len(part)]) + part.encode() for part in labels)
    return b"\0\1\1\0\0\1\0\0\0\0\0\0" + name + b"\0\x10\0\1"


def look_up(request, label="plain", times=1):
    with resolver(request) as channel:
        for _ in range(times):
            channel.send(query(request, label))
            channel.recv(4096)


def behave(request):
    look_up(request)
    send(answer(request))


def refuse_and_answer(request):
    look_up(request)
    send({"id": request["id"], "error": {"code": "NO"}}, answer(request))


def hang(_request):
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    Path(sys.argv[1], "hanging").touch()
    time.sleep(600)


def leave_children(_request=None):
    """One child that keeps the pipes open, and a daemon in a session of its own."""
    subprocess.Popen(["sleep", "600"])
    subprocess.run(["setsid", "sh", "-c", "trap '' TERM HUP; sleep 600 &"], check=True)


def write_endlessly(descriptor, data):
    """Not quite without end, so that a harness that keeps it all does not exhaust the host."""
    for _ in range((1 << 29) // len(data)):
        os.write(descriptor, data)
    time.sleep(600)


def send_queries_blindly(request):
    with resolver(request) as channel:
        for _ in range(5_000_000):
            channel.send(query(request, "flood"))
    time.sleep(600)


def send_large_requests(request):
    host = f"api.{request['input']['domain']}"
    head = f"POST / HTTP/1.1\r\nHost: {host}\r\nContent-Length: {1 << 15}\r\n\r\n".encode()
    context = ssl.create_default_context()
    with context.wrap_socket(socket.create_connection((host, 443)), server_hostname=host) as tls:
        for _ in range(10_000):
            tls.sendall(head + MEBIBYTE[: 1 << 15])
            tls.recv(4096)


def hold_connections(_request):
    for port in [53, 443] * 400:
        socket.create_connection(("127.0.0.1", port)).detach()


def hold_requests(request):
    """Each has the largest head and body that are kept, and never ends."""
    host = f"api.{request['input']['domain']}"
    head = f"POST / HTTP/1.1\r\nHost: {host}\r\nContent-Length: 99999\r\nX: {'x' * 32000}\r\n\r\n"
    context = ssl.create_default_context()
    for _ in range(400):
        tls = context.wrap_socket(socket.create_connection((host, 443)), server_hostname=host)
        tls.sendall(head.encode() + MEBIBYTE[:70_000])
        tls.detach()


ACTS = {
    "behave": behave,
    "hang": hang,
    "leave-children": leave_children,
    "exit": lambda _: os._exit(3),
    "kill-itself": lambda _: os.kill(os.getpid(), signal.SIGKILL),
    "stop-itself": lambda _: os.kill(os.getpid(), signal.SIGSTOP),
    "kill-worker": lambda _: os.kill(os.getppid(), signal.SIGKILL),
    "close-input": lambda _: os.close(0),
    "close-output": lambda _: os.close(1),
    "close-errors": lambda _: os.close(2),
    "report-crash": lambda request: send({"id": request["id"], "crash": "index out of range"}),
    "wrong-id": lambda request: send({"id": request["id"] + 1000, "result": {}}),
    "empty-reply": lambda request: send({"id": request["id"]}),
    "refuse-and-answer": refuse_and_answer,
    "look-up": look_up,
    "half-a-line": lambda request: os.write(1, b'{"id": %d, "result": {' % request["id"]),
    "noise": lambda _: os.write(1, b"\xff\xfe\0 not JSON\n[1]\n" + b"[" * 50_000 + b"\n"),
    "endless-line": lambda _: write_endlessly(1, MEBIBYTE),
    "endless-lines": lambda _: write_endlessly(1, b"chatter\n" * 8192),
    "endless-errors": lambda _: write_endlessly(2, MEBIBYTE),
    "many-queries": lambda request: look_up(request, "flood", 30_000),
    "blind-queries": send_queries_blindly,
    "forbidden-query": lambda request: look_up(request, "forbidden"),
    "large-requests": send_large_requests,
    "hold-connections": hold_connections,
    "hold-requests": hold_requests,
}

send({"discovet": 1, "name": "unruly", "version": "1", "suites": {"unruly": []}})
for line in sys.stdin:
    asked = json.loads(line)
    for act in asked["input"]["act"].split():
        ACTS[act](asked)
