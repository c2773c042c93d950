# The TTL (section 6).
format: 1
suite: aid

scenarios:
  - name: zero
    like: selection/one-record
    why: A TTL of 0 forbids caching; it is neither a missing TTL nor one to raise to 300.
    dns: |
      _agent 0 TXT ${txt|strings}
    steps:
      - &old
        discover: {domain: "${domain}"}
        expect:
          finds-record: {result: "${found}"}
      - change: {let: {txt: "${other_record}"}}
      - &new
        discover: {domain: "${domain}"}
        expect:
          ttl-respected: {result: {uri: "${other_uri}"}}

  - name: withdrawn
    like: zero
    control: selection/one-record
    why: An expired record may not stand in for one that the provider has removed.
    steps:
      - *old
      - change: {dns: "www A 192.0.2.1"}
      - discover: {domain: "${domain}"}
        expect:
          ttl-respected: {error: any}

  - name: not-stale-after-servfail
    like: zero
    why: Whoever can make a look-up fail must not be able to keep an expired record in use.
    steps:
      - *old
      - change: {dns_faults: [{fault: rcode, rcode: SERVFAIL, name: _agent, type: TXT}]}
      - discover: {domain: "${domain}"}
        expect:
          ttl-respected: {error: any}

  - name: expired
    like: selection/one-record
    why: The TTL runs from when the record was received, however often it is used.
    dns: |
      _agent 1 TXT ${txt|strings}
    steps:
      - *old
      - change: {let: {txt: "${other_record}"}}
      - wait: 0.5
      - &either
        discover: {domain: "${domain}"}
        expect:
          finds-record: {result: any}
      - wait: 0.5
      - *either
      - wait: 0.5
      - *either
      - wait: 0.6
      - *new

  - name: short-lived-cname
    like: names/cname
    why: A delegated record lasts only as long as the CNAME that led to it.
    dns: |
      _agent        0   CNAME ${alias}
      _agent.shared 900 TXT   ${record|strings}
      _agent.moved  900 TXT   ${other_record|strings}
    steps:
      - *old
      - change: {let: {alias: _agent.moved}}
      - *new

  - name: short-lived-middle-link
    like: short-lived-cname
    control: names/cname-to-another-cname
    why: The least TTL of a chain may be neither its first nor its last.
    dns: |
      _agent        900 CNAME hop
      hop           0   CNAME ${alias}
      _agent.shared 900 TXT   ${record|strings}
      _agent.moved  900 TXT   ${other_record|strings}

  - name: short-lived-target
    like: zero
    control: names/cname
    why: The TTL of the CNAME, which comes first in the answer, is not that of the record.
    dns: |
      _agent        900 CNAME _agent.shared
      _agent.shared 0   TXT   ${txt|strings}
