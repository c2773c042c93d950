"""An adapter that misbehaves gets a clear verdict, and the run goes on in bounded memory."""

import os

from support import statuses
from unruly import AFTER, ANSWERS, BEFORE, ODD, UnrulyCase

# Half of what the floods send, and far above what a sanitized process needs.
MEMORY_LIMIT_KIB = 256 << 10
REPORT_LIMIT = 8 << 20
# For acts that never answer. Well-behaved scenarios have to fit in it too.
SHORT = ("--timeout", "3")
LONG = ("--timeout", "300")
KEEPS_AWAY = ANSWERS | {"keeps-away": {"never": [{"dns": "forbidden.${domain}"}]}}


class Adapters(UnrulyCase):
    def play(self, act, options=LONG, expect=ANSWERS):
        """Returns the odd scenario's result, having checked what holds for every act."""
        run = self.start(self.command(act, *options, expect=expect))
        _, status, usage = os.wait4(run.pid, 0)
        run.returncode = os.waitstatus_to_exitcode(status)
        results = self.results()
        odd = results["scenarios"][1]
        self.assertEqual(
            statuses(results), {BEFORE: "pass", ODD: odd["status"], AFTER: "pass"}, self.shown()
        )
        self.assertEqual(run.returncode, int(odd["status"] != "pass"), self.shown())
        self.assertLess(usage.ru_maxrss, MEMORY_LIMIT_KIB)
        self.assertLess(self.report.stat().st_size, REPORT_LIMIT)
        self.assertEqual(self.leftovers(), [])
        return odd

    def assert_passes(self, act, **how):
        self.assertEqual(self.play(act, **how)["status"], "pass", self.shown())

    def assert_crashes(self, act, explanation, options=LONG):
        odd = self.play(act, options)
        self.assertEqual(odd["status"], "fail")
        self.assertEqual(odd["evidence"][0]["assertion"], "crash")
        self.assertRegex(odd["evidence"][0]["actual"], explanation)

    def test_one_that_behaves_passes(self):
        self.assert_passes("behave", expect=KEEPS_AWAY)

    def test_an_exit_is_reported_with_its_status(self):
        self.assert_crashes("exit", r"status 3")

    def test_a_death_is_reported_with_its_signal(self):
        self.assert_crashes("kill-itself", r"signal")

    def test_a_death_is_noticed_while_children_hold_the_pipes(self):
        self.assert_crashes("leave-children exit", r"status 3")

    def test_a_reported_crash_is_shown(self):
        self.assert_crashes("report-crash", r"index out of range")

    def test_one_that_hangs_and_ignores_sigterm_times_out(self):
        self.assert_crashes("hang", r"3 s", SHORT)

    def test_one_that_stops_itself_times_out(self):
        self.assert_crashes("stop-itself", r"3 s", SHORT)

    def test_children_and_daemons_end_with_the_run(self):
        for network in "sealed", "loopback":
            with self.subTest(network):
                self.assert_passes("leave-children behave", options=(*LONG, "--network", network))

    def test_closing_its_output_fails_the_scenario(self):
        self.assert_crashes("close-output hang", r"closed|output")

    def test_closing_its_input_fails_the_scenario(self):
        self.assert_crashes("close-input", r"status 1")

    def test_closing_standard_error_is_harmless(self):
        self.assert_passes("close-errors behave")

    def test_half_a_reply_is_no_reply(self):
        self.assert_crashes("look-up half-a-line exit", r"not JSON")

    def test_a_reply_with_a_wrong_id_fails_the_scenario(self):
        self.assert_crashes("wrong-id", r"\bid\b", SHORT)

    def test_a_reply_with_neither_result_nor_error_fails_the_scenario(self):
        self.assert_crashes("empty-reply", r"result")

    def test_a_second_answer_does_not_replace_the_first_or_answer_the_next_request(self):
        self.assertEqual(self.play("refuse-and-answer")["status"], "fail")

    def test_output_that_is_no_reply_is_passed_over(self):
        self.assert_passes("noise behave")

    def test_an_endless_line_fails_the_scenario(self):
        self.assert_crashes("endless-line", r"line", SHORT)

    def test_endless_log_lines_do_not_stop_the_time_out(self):
        self.assert_crashes("endless-lines", r"3 s", SHORT)

    def test_endless_standard_error_does_not_stop_the_time_out(self):
        self.assert_crashes("endless-errors", r"3 s", SHORT)

    def test_a_flood_of_queries_does_not_stop_the_time_out(self):
        self.assert_crashes("blind-queries", r"3 s", SHORT)

    def test_a_forbidden_query_is_caught(self):
        odd = self.play("forbidden-query behave", expect=KEEPS_AWAY)
        self.assertEqual(odd["broken"], ["unruly/keeps-away"])

    def test_a_forbidden_query_cannot_hide_behind_a_flood(self):
        for flood in "many-queries", "large-requests":
            with self.subTest(flood):
                odd = self.play(f"{flood} forbidden-query behave", expect=KEEPS_AWAY)
                self.assertEqual(odd["status"], "fail")

    def test_idle_connections_do_not_keep_later_scenarios_from_being_served(self):
        self.assert_passes("hold-connections behave")

    def test_unfinished_requests_do_not_keep_later_scenarios_from_being_served(self):
        self.assert_passes("hold-requests behave")
