"""The reference client's command line, its handling of bad requests, and its resolver."""

import json
import os
import subprocess

from support import CLIENT, Case, discovet, statuses

# Every scenario publishes something else at the same name, and one client process plays them all.
SAME_NAME = """
    format: 1
    suite: aid
    requirements:
      current: {level: must, summary: The answer is that of the present world.}
    let: {asked_for: shared.example, security: signed, faults: []}
    scenarios:
      - name: first
        why: Fills whatever cache there is.
        dns: _agent CNAME _agent.shared.example.
        zones:
          shared.example:
            dnssec: ${security}
            dns: _agent TXT "${record}"
        dns_faults: ${faults}
        options: {policy: {well_known: disable}}
        steps:
          - discover: {domain: "${asked_for}"}
            expect:
              current: {result: "${found}"}
      - name: then
        like: first
        why: Nothing of the scenario before is left.
        cases:
          other-record: {}
          through-an-alias: {asked_for: "${domain}"}
          unsigned: {security: unsigned}
          signed-again: {}
      - name: silent
        like: first
        why: Makes a resolver back off.
        let: {faults: [{fault: silence, name: _agent.shared.example.}]}
        timeout_ms: 300
        steps:
          - discover: {domain: "${asked_for}"}
            expect:
              current: {error: ERR_DNS_LOOKUP_FAILED}
      - name: after-silence
        like: first
        why: The server is asked again.
      - name: slow
        like: first
        why: An answer that comes late, but within the time-out, counts.
        let: {faults: [{fault: delay, ms: 500, name: _agent.shared.example., type: TXT}]}
        timeout_ms: 20000
"""

KEYS_ABOVE = """
    format: 1
    suite: aid
    requirements:
      current: {level: must, summary: The answer is that of the present world.}
    scenarios:
      - name: keys
        why: The second domain needs the keys that were bogus for the first.
        dns: _agent TXT "${record}"
        zones: {other.example: {dns: '_agent TXT "${record}"'}}
        dns_faults: [{fault: rcode, rcode: NOERROR, name: example., type: DNSKEY}]
        steps:
          - discover: {domain: "${domain}"}
            expect: {current: {error: ERR_SECURITY}}
          - change: {dns_faults: []}
          - discover: {domain: other.example}
            expect: {current: {result: "${found}"}}
"""

ORDER = """
    format: 1
    suite: aid
    requirements:
      first: {level: must, summary: The fault that takes the first record takes the first sent.}
    scenarios:
      - name: order
        why: Sorting or rotating the records would hide what a scenario's answer order is for.
        cases:
          written: {order: written, host_sent_first: m}
          reversed: {order: reversed, host_sent_first: n}
        answer_order: ${order}
        dns: |
          _agent TXT "v=aid1;p=mcp;u=https://m.example/"
          _agent TXT "v=aid1;p=mcp;u=https://a.example/"
          _agent TXT "v=aid1;p=mcp;u=https://z.example/"
          _agent TXT "v=aid1;p=mcp;u=https://n.example/"
        steps:
          - discover: {domain: "${domain}"}
            expect:
              first: {result: {uri: "https://${host_sent_first}.example/"}}
"""


def client(*args, **kwargs):
    return subprocess.run(
        [CLIENT, *args], capture_output=True, text=True, timeout=120, check=False, **kwargs
    )


def look_up(scenario, *prefix):
    """Runs the plain command in a scenario's sealed network."""
    script = '"$0" aid "$DISCOVET_DOMAIN"'
    return discovet("shell", scenario, "--", *prefix, "sh", "-c", script, CLIENT)


class CommandLine(Case):
    def test_a_look_up_prints_the_record(self):
        done = look_up("aid/selection/one-record")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertRegex(json.loads(done.stdout)["uri"], r"^https://api\.[^/]+\.example/")

    def test_a_refusal_gives_its_code_and_status_1(self):
        done = look_up("aid/selection/two-records")
        self.assertEqual((done.returncode, done.stdout), (1, ""))
        self.assertRegex(done.stderr, "ERR_INVALID_TXT: .* is ambiguous")

    def test_a_broken_set_up_is_no_refusal(self):
        garbage = self.write("garbage", "neither keys nor certificates\n")
        for scenario, setting, words in (
            ("aid/selection/one-record", f"DISCOVET_TRUST_ANCHOR={self.dir}/none", "trust anchor"),
            ("aid/selection/one-record", f"DISCOVET_TRUST_ANCHOR={garbage}", "trust anchor"),
            ("aid/proof/handshake", f"DISCOVET_CA_FILE={garbage}", "DISCOVET_CA_FILE"),
        ):
            with self.subTest(setting):
                done = look_up(scenario, "env", setting)
                self.assertEqual(done.returncode, 2, done.stderr)
                self.assertIn(words, done.stderr)

    def test_wrong_usage_gives_status_2_and_a_hint(self):
        for args, hint in (
            ((), "Usage:"),
            (("--adapter", "extra"), "Usage:"),
            (("--adapter", "--fault", "aid-frist-record"), 'did you mean "aid-first-record"'),
            (("aidd", "host.example"), 'unknown suite "aidd"'),
        ):
            with self.subTest(args):
                done = client(*args, stdin=subprocess.DEVNULL)
                self.assertEqual(done.returncode, 2)
                self.assertIn(hint, done.stderr)

    def test_each_fault_is_listed_once_with_a_requirement(self):
        lines = client("--list-faults").stdout.splitlines()
        self.assertIn("aid-first-record\taid/ambiguity-fails", lines)
        self.assertEqual(len({line.split("\t")[0] for line in lines}), len(lines))


class Adapter(Case):
    def test_each_bad_request_gets_a_crash_reply_and_the_loop_goes_on(self):
        # Without a trust anchor the client sends no query, whatever it makes of a request.
        environment = {**os.environ, "DISCOVET_TRUST_ANCHOR": str(self.dir / "none")}
        good = {"id": 7, "suite": "aid", "op": "discover", "input": {"domain": "host.example"}}
        changes = {
            'unknown op "discovr"': {"op": "discovr"},
            "input.domain": {"input": {"domain": 1}},
            "timeout_ms": {"timeout_ms": 0},
            "network.dns": {"network": {"dns": "127.0.0.1"}},
            'did you mean "require"': {"options": {"policy": {"dnssec": "requir"}}},
        }
        lines = ["{", *(json.dumps({**good, **change}) for change in changes.values())]
        done = client("--adapter", input="\n".join(lines), env=environment)
        self.assertEqual(done.returncode, 0, done.stderr)
        greeting, not_json, *replies = map(json.loads, done.stdout.splitlines())
        self.assertEqual(greeting["discovet"], 1)
        self.assertIn("not JSON", not_json["crash"])
        for words, reply in zip(changes, replies, strict=True):
            self.assertEqual(reply["id"], 7)
            self.assertIn(words, reply["crash"])


class Resolver(Case):
    def test_no_answer_key_or_back_off_outlives_its_session(self):
        results = self.run_results("-j", "1", "--vectors", self.write("same.yaml", SAME_NAME))
        self.assertEqual(list(statuses(results).values()), ["pass"] * 8, results["scenarios"])

    def test_bogus_keys_of_a_top_level_domain_are_forgotten(self):
        results = self.run_results("-j", "1", "--vectors", self.write("keys.yaml", KEYS_ABOVE))
        self.assertEqual(list(statuses(results).values()), ["pass"], results["scenarios"])

    def test_records_keep_the_order_in_which_they_were_sent(self):
        results = self.run_results(
            "--vectors",
            self.write("order.yaml", ORDER),
            adapter=[CLIENT, "--adapter", "--fault", "aid-first-record"],
        )
        self.assertEqual(list(statuses(results).values()), ["pass"] * 2, results["scenarios"])
