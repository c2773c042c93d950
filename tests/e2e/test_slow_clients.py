"""A client that is too slow for a scenario's time-out is not judged by that playing."""

import json

from support import statuses
from toy import GOOD, ToyCase

# It needs 0.3 s before it asks anything. With less time than that, its look-up comes too late and
# it gives up; with enough, it gives `reply`. `get` makes it dial, and `quote` crash.
SLUGGISH = """
    import json, socket, sys, time
    print('{"discovet": 1, "name": "t", "version": "1", "suites": {"toy": []}}')
    for line in sys.stdin:
        request = json.loads(line)
        orders = request["input"]
        print(line, end="", file=open(sys.argv[1], "a"))
        time.sleep(0.3)
        reply = {"result": {"address": socket.gethostbyname(orders["resolve"][0])}}
        if request["timeout_ms"] < 300:
            reply = {"crash": "no time"} if "quote" in orders else {"error": {"code": "LATE"}}
        else:
            reply = orders.get("reply", reply)
        if "get" in orders:
            with socket.socket() as stream:
                stream.settimeout(2.2)
                stream.connect_ex((orders["resolve"][0], 443))
        print(json.dumps({"id": request["id"], **reply}))
"""


def hurried(step, more=""):
    return f"\n- {{name: hurried, like: good, timeout_ms: 100, steps: [{step}], {more}}}"


FINDS = '{do: "${look}", expect: {b: {result: any}}}'
REFUSES = '{do: "${look}", expect: {b: {error: any}}}'


class SlowClients(ToyCase):
    def judge(self, scenario, *options):
        """The scenario's result, and the requests that were sent for it."""
        heard = self.write("heard", "")
        adapter = [*self.python_adapter(SLUGGISH), heard]
        results = self.run_results("-j1", *options, *self.vectors(GOOD, scenario), adapter=adapter)
        requests = [json.loads(line) for line in heard.read_text().splitlines()]
        own = [request for request in requests if request["timeout_ms"] != 5000]
        return results["scenarios"][-1], own

    def test_a_sound_client_is_not_failed(self):
        result, requests = self.judge(hurried(FINDS))
        self.assertEqual(result["status"], "pass")
        self.assertEqual(requests[0]["timeout_ms"], 100)
        self.assertGreaterEqual(requests[1]["timeout_ms"], 1200)
        self.assertNotEqual(requests[0]["session"], requests[1]["session"])
        self.assertNotEqual(requests[0]["input"], requests[1]["input"])

    def test_a_broken_client_is_not_passed_and_the_report_shows_the_last_playing(self):
        result, requests = self.judge(hurried(REFUSES, "dns: 'x TXT ${domain}'"))
        self.assertEqual(result["status"], "fail")
        self.assertEqual([each["request"] for each in result["exchanges"]], requests[-1:])
        self.assertIn(requests[-1]["session"], "".join(result["differs"]))
        self.assertIn("so it was played again", result["log"])

    def test_the_time_stays_well_within_the_limit_for_a_reply(self):
        _, requests = self.judge(hurried(FINDS), "--timeout", "4")
        self.assertEqual([request["timeout_ms"] for request in requests], [100, 400])

    def test_the_third_playing_stands(self):
        step = '{do: "${refuse}", expect: {b: {result: any}}}'
        result, requests = self.judge(hurried(step), "--timeout", "4")
        self.assertEqual((result["status"], len(requests)), ("fail", 3))

    def test_a_crash_stands(self):
        step = '{do: {resolve: ["${host}"], quote: x}, expect: {b: {result: any}}}'
        result, requests = self.judge(hurried(step))
        self.assertEqual((result["status"], len(requests)), ("fail", 1))

    def test_a_time_out_beside_a_late_answer_stays_as_written(self):
        for world in (
            "dns_faults: [{fault: delay, ms: 10}]",
            "let: {site: {routes: {/: {delay_ms: 200}}}}",
        ):
            with self.subTest(world):
                result, requests = self.judge(hurried(REFUSES, world))
                self.assertEqual((result["status"], len(requests)), ("pass", 1))

    def test_waiting_for_a_silent_server_is_not_slowness(self):
        result, requests = self.judge("""
            - name: silent
              like: good
              timeout_ms: 4000
              origins: {"https://${host}": {silent: true}}
              steps:
                - do: {resolve: ["${host}"], get: [], reply: {error: {code: E1}}}
                  expect: {b: {error: any, saw: [{connect: "*", outcome: dropped}]}}
        """)
        self.assertEqual((result["status"], len(requests)), ("pass", 1))

    def test_with_the_usual_time_only_a_first_request_is_played_again(self):
        adapter = self.python_adapter("""
            import json, socket, sys, time
            print('{"discovet": 1, "name": "t", "version": "1", "suites": {"toy": []}}')
            for line in sys.stdin:
                request = json.loads(line)
                address = socket.gethostbyname(request["input"]["resolve"][0])
                reply = {"result": {"address": address}}
                if request["id"] in (1, 3):
                    time.sleep(2.6)
                    reply = {"error": {"code": "LATE"}}
                print(json.dumps({"id": request["id"], **reply}))
        """)
        later = f"\n- {{name: later, like: good, steps: [{FINDS}]}}"
        results = self.run_results("-j1", *self.vectors(GOOD, later), adapter=adapter)
        self.assertEqual(statuses(results), {"toy/t/good": "pass", "toy/t/later": "fail"})
