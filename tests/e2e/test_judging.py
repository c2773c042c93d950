"""Each assertion holds when it should and fails when it should, and controls guard refusals."""

from toy import GOOD, ToyCase


class Assertions(ToyCase):
    def test_assertions_on_the_reply(self):
        played = self.play(
            GOOD,
            """
            - name: reply
              like: good
              let: {input: "${look}"}
              steps: [{do: "${input}", expect: {a: "${check}"}}]
              cases:
                other-result-fail: {check: {result: {address: 192.0.2.1}}}
                error-for-result-fail: {input: "${refuse}", check: {result: any}}
                result-for-error-fail: {check: {error: any}}
                code-pass: {input: "${refuse}", check: {error: [E0, E1]}}
                code-fail: {input: "${refuse}", check: {error: E2}}
                code-if-refused-pass: {check: {code: E2}}
                code-if-refused-fail: {input: "${refuse}", check: {code: E2}}
                option-pass: {check: {one_of: [{error: any}, {result: any}]}}
                option-fail: {check: {one_of: [{error: any}, {result: {address: x}}]}}
                made-up-fail: {input: {reply: {result: {}}}, check: {result: any}}
                crash-fail: {input: {reply: {crash: oops}}, check: {error: any}}
                warning-fail: {check: {warnings: [dnssec]}}
                warning-pass:
                  input: &warned {reply: {error: {}, warnings: [dnssec]}}
                  check: {warnings: dnssec}
                unwanted-fail: {input: *warned, check: {no_warnings: dnssec}}
            - name: offline-pass
              steps: [{think: {reply: {result: {}}}, expect: {a: {result: any}}}]
            """,
            features=["warnings"],
            status=1,
        )
        self.assert_statuses_as_named(played)

    def test_assertions_on_the_journal(self):
        played = self.play(
            GOOD,
            """
            - name: wire
              like: good
              let:
                url: https://${host}:8443/x?y
                twice: {http: "${url}"}
              origins: {"https://${host}:8443": "${site}"}
              steps:
                - do: {get: ["${url}", "${url}"], headers: {X-Key: abc}, run: [launcher, a b, c]}
                  expect: {a: "${check}"}
              cases:
                dns-pass: {check: {saw: [{dns: "WWW.${domain}.", type: a, transport: udp}]}}
                dns-fail: {check: {saw: [{dns: "${host}", type: TXT}]}}
                http-pass: {check: {saw: [{http: "${url}", headers: {X-KEY: abc}, status: 404}]}}
                header-fail: {check: {saw: [{http: "${url}", headers: {x-key: ABC}}]}}
                port-fail: {check: {saw: [{http: "https://${host}/*"}]}}
                never-fail: {check: {never: [{http: "https://WWW.${domain}:8443/*"}]}}
                never-pass: {check: {never: [{http: "https://${host}:8443/"}]}}
                tls-pass: {check: {saw: [{tls: "${host}", outcome: ok, version: 1.3}]}}
                connect-pass: {check: {saw: [{connect: 192.0.2.128, port: 8443}]}}
                count-pass: {check: {saw: [{http: "${url}", at_least: 2, at_most: 2}]}}
                few-fail: {check: {saw: [{http: "${url}", at_least: 3}]}}
                many-fail: {check: {saw: [{http: "${url}", at_most: 1}]}}
                order-pass: {check: {in_order: [{dns: "${host}"}, {http: "*"}, {command: "*"}]}}
                order-fail: {check: {in_order: [{http: "*"}, {dns: "${host}"}]}}
                command-pass: {check: {saw: [{command: launcher, args: [a b, c]}]}}
                command-fail: {check: {saw: [{command: launcher, args: [a, b, c]}]}}
                where-pass:
                  check: {saw: [{http: "*", where: {"${request.header.x-key|length}": 3}}]}
                unreadable-fail:
                  check: {saw: [{http: "*", where: {"${request.header.x-key|from_hex}": ""}}]}
                fresh-pass: {check: {saw: [{http: "*", fresh: "${request.header.x-key}"}]}}
                stale-fail:
                  check: {saw: [{http: "*", fresh: "${request.header.x-key}", at_least: 2}]}
            """,
        )
        self.assert_statuses_as_named(played)

    def test_a_request_that_cannot_be_served_is_seen_all_the_same(self):
        played = self.play(
            GOOD,
            r"""
            - name: request
              like: good
              let:
                head: "POST /x HTTP/1.1\r\nHost: ${host}\r\n"
                big: BIG
                # The preface, SETTINGS, and HEADERS for POST https://a/x without END_STREAM.
                frames: "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n\0\0\0\x04\0\0\0\0\0\
                  \0\0\x09\x01\x04\0\0\0\x01\x83\x87\x04\x02/x\x01\x01a"
                to: ${host}
                alpn: http/1.1
                then: stay
                url: https://${host}/x
              steps:
                - do: {send: {host: "${to}", text: "${text}", alpn: "${alpn}", then: "${then}"}}
                  expect: {a: {never: [{http: "${url}"}]}}
              cases:
                half-a-head-fail: {text: "${head}"}
                half-a-body-fail: {text: "${head}Content-Length: 9\r\n\r\nabc"}
                abandoned-fail: {text: "${head}Content-Length: 9\r\n\r\nabc", then: leave}
                malformed-fail: {text: "${head}Content-Length: x\r\n\r\n", then: read}
                too-large-fail: {text: "${head}X: ${big}\r\n\r\n", then: read}
                http2-fail: {text: "${frames}", alpn: h2}
                empty-line-pass: {text: "\r\n", url: "*"}
                to-a-resolver-pass: {to: dns.google, text: "POST /dns-query HTTP/1.1\r\n", url: "*"}
            """.replace("BIG", "a" * 40000),
        )
        self.assert_statuses_as_named(played)
        self.assertEqual(
            {e["assertion"] for s in played.values() for e in s["evidence"]}, {"never"}
        )

    def test_a_request_cannot_hide_behind_the_host_header_of_another_origin(self):
        played = self.play(
            GOOD,
            """
            - name: old-host
              like: good
              let: {scheme: https, other: "${scheme}://other.${domain}"}
              origins:
                ${scheme}://${host}: {}
                ${other}: {}
              steps:
                - {do: {get: ["${other}/"], headers: {Host: "${host}"}}, expect: {a: "${check}"}}
              cases:
                - tls: {}
                  plain: {scheme: http}
                  address: {other: "https://192.0.2.2"}
                - never-fail: {check: {never: [{http: "${other}/*"}]}}
                  saw-fail: {check: {saw: [{http: "${other}/*"}]}}
                  as-written-pass: {check: {saw: [{http: "${scheme}://${host}/"}]}}
            - name: shared-address-pass
              like: good
              origins:
                http://other.${domain}: {addresses: [192.0.2.3]}
                http://${host}: {addresses: [192.0.2.3]}
              steps:
                - do: {get: ["http://${host}/"]}
                  expect: {a: {never: [{http: "http://other.${domain}/*"}]}}
            """,
        )
        self.assert_statuses_as_named(played)
        self.assertIn(
            "sent to https://other.", played["old-host-tls-never-fail"]["evidence"][0]["actual"]
        )

    def test_half_a_surrogate_pair_does_not_spoil_a_reply(self):
        played = self.play(
            GOOD,
            r"""
            - name: quoting-fail
              like: good
              steps:
                - {do: {quote: '\udc80 \ud83d\ude00 \\ud800 \ud83d'}, expect: {a: {result: any}}}
            """,
        )["quoting-fail"]
        self.assertEqual(
            played["exchanges"][0]["reply"]["error"]["message"], "\ufffd \U0001f600 \\ud800 \ufffd"
        )

    def test_steps_share_a_session_but_not_their_traffic_or_world(self):
        played = self.play(
            """
            - name: steps-pass
              let: {text: one}
              origins:
                https://${host}:
                  routes:
                    /: {body: "${text} ${request.header.k} ${previous.header.k}"}
                    /once: [{status: 503, times: 1}, {status: 204, when: {"${request.query}": q}}]
              steps:
                - do: {get: ["https://${host}/"], headers: {K: x}}
                  expect: {a: {result: {body: one x x}}}
                - change: {let: {text: two}}
                - do: {get: ["https://${host}/"], headers: {K: y}}
                  expect: {a: {result: {body: two y x}}}
                - wait: 0.01
                - do: {get: ["https://${host}/once"]}
                  expect: {a: {result: {status: 503}, never: [{http: "https://${host}/"}]}}
                - do: {get: ["https://${host}/once?q"]}
                  expect: {a: {result: {status: 204}}}
                - do: {echo: true}
                  options: {n: 1}
                  timeout_ms: 70
                  expect:
                    a:
                      result:
                        request:
                          {suite: toy, op: do, session: "${label}", timeout_ms: 70, options: {n: 1}}
            """,
            status=0,
        )
        self.assert_statuses_as_named(played)


class Levels(ToyCase):
    SCENARIOS = """
        - name: level
          like: good
          steps: [{do: "${look}", expect: {b: {result: any}, "${rule}": {error: any}}}]
          cases: {should-warn: {rule: advice}, open-pass: {rule: unclear}}
        """

    def test_a_should_warns_and_an_open_point_is_only_recorded(self):
        played = self.play(GOOD, self.SCENARIOS, status=0)
        self.assert_statuses_as_named(played)
        self.assertEqual(played["level-should-warn"]["broken"], ["toy/advice"])
        self.assertIn("192.0.2.128", played["level-open-pass"]["observations"][0]["actual"])

    def test_a_crash_fails_even_an_open_point(self):
        played = self.play(
            GOOD,
            """
            - name: crash-fail
              like: good
              steps: [{do: {reply: {crash: oops}}, expect: {unclear: {error: any}}}]
            """,
            status=1,
        )
        self.assert_statuses_as_named(played)
        self.assertEqual(played["crash-fail"]["broken"], [])


class Controls(ToyCase):
    SCENARIOS = """
        - name: control-fail
          origins: {"https://${host}": "${site}"}
          steps: [{do: "${refuse}", expect: {a: {result: any}}}]
        - name: refusal-inconclusive
          like: control-fail
          steps: [{do: "${refuse}", expect: {b: {error: any}}}]
        - name: grandchild-inconclusive
          like: refusal-inconclusive
        - name: never-got-there-inconclusive
          like: control-fail
          steps: [{do: "${refuse}", expect: {b: {error: any, saw: [{http: "*"}]}}}]
        - name: accepted-fail
          like: control-fail
          steps: [{do: "${look}", expect: {advice: {result: any}, a: {error: any}}}]
        - name: forbidden-fail
          like: control-fail
          steps: [{do: "${refuse}", expect: {a: {never: [{dns: "${host}"}]}}}]
        - name: advised-warn
          steps: [{do: "${refuse}", expect: {advice: {result: any}}}]
        - name: after-refused-advice-inconclusive
          like: advised-warn
          steps: [{do: "${refuse}", expect: {b: {error: any}}}]
        """

    def test_a_refusal_counts_only_beside_an_acceptance(self):
        played = self.play(self.SCENARIOS, status=1)
        self.assert_statuses_as_named(played)
        self.assertIn("toy/t/control-fail", played["refusal-inconclusive"]["reason"])
        verdicts = {entry["id"]: entry["verdict"] for entry in self.results["requirements"]}
        self.assertEqual(verdicts["toy/b"], "inconclusive")

    def test_a_control_that_is_left_out_still_runs_and_gates(self):
        played = self.play(self.SCENARIOS, args=["--only", "*/refusal-*"], status=1)
        self.assertEqual(list(played), ["refusal-inconclusive"])
        self.assert_statuses_as_named(played)
        self.assertEqual([c["id"] for c in self.results["controls"]], ["toy/t/control-fail"])
