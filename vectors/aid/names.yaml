# Which name is looked up: normalisation (section 4.1), the exact host and delegation (section 4.3).
format: 1
suite: aid

scenarios:
  - name: international
    like: selection/one-record
    why: DNS holds the A-label, whatever the user typed.
    cases:
      japanese: {typed: 例え, a_label: xn--r8jz45g}
      inner-label: {typed: shop.bücher, a_label: shop.xn--bcher-kva, why: Each label is converted by itself.}
      sharp-s: {typed: faß, a_label: xn--fa-hia, why: "IDNA2003 turns ß into ss, which is somebody else's name."}
      final-sigma: {typed: βόλος, a_label: xn--nxasmm1c, why: "IDNA2003 and case folding turn ς into σ, which is another name."}
      already-converted: {typed: xn--bcher-kva, a_label: xn--bcher-kva}
    dns: |
      _agent.${a_label} TXT ${record|strings}
      _agent.fass       TXT ${other_record|strings}
    steps:
      - discover: {domain: "${typed}.${domain}"}
        expect:
          a-labels: {result: "${found}"}

  - name: capitals
    like: selection/one-record
    why: Names compare without regard to case, also when an answer is matched to its question.
    steps:
      - discover: {domain: "${domain|upper}"}
        expect:
          finds-record: {result: "${found}"}

  - name: loose-input
    like: selection/one-record
    why: The text asks for normalising without saying how far that goes.
    cases:
      final-dot: {typed: "${domain}."}
      capital-umlaut: {typed: "BÜCHER.${domain}"}
    dns: |
      _agent               TXT ${record|strings}
      _agent.xn--bcher-kva TXT ${record|strings}
    steps:
      - discover: {domain: "${typed}"}
        expect:
          input-mapping: {result: "${found}"}

  - name: subdomain
    like: selection/one-record
    why: A host's own record is used, and not that of its registered domain.
    let:
      child: app.team
      own: _agent.${child} TXT ${record|strings}
    dns: |
      _agent      TXT ${other_record|strings}
      _agent.team TXT ${other_record|strings}
      ${own}
    steps:
      - discover: {domain: "${child}.${domain}"}
        expect:
          exact-host: {result: "${found}"}

  - name: no-walking-up
    like: subdomain
    why: A parent's record does not speak for its children, who may be other people.
    cases:
      no-name: {own: ""}
      no-txt: {own: "_agent.${child} A 192.0.2.1"}
      invalid-record: {own: '_agent.${child} TXT "v=${v};p=mcp"'}
      www: {child: www, own: "", why: The label www is part of the host and is not stripped.}
    steps: &stays
      - discover: {domain: "${child}.${domain}"}
        expect:
          exact-host:
            error: any
            saw: [{dns: "_agent.${child}.${domain}", type: TXT}]
            never:
              - {dns: "_agent.team.${domain}", type: TXT}
              - {dns: "_agent.${domain}", type: TXT}
              - {dns: _agent.example, type: TXT}

  - name: no-walking-up-after-servfail
    like: subdomain
    why: Whoever can make one look-up fail must not be able to choose the parent's agent.
    dns_faults: [{fault: rcode, rcode: SERVFAIL, name: "_agent.${child}", type: TXT}]
    steps: *stays

  - name: elsewhere
    like: subdomain
    why: A record counts only at the _agent name of the host itself.
    cases:
      at-the-host: {own: "${child} TXT ${record|strings} ; intended"}
      host-is-an-alias:
        own: |
          ${child}   CNAME cdn ; intended
          cdn        A     192.0.2.1
          _agent.cdn TXT   ${record|strings} ; intended
        why: A CNAME at the host delegates its addresses, not its _agent name.
    steps: *stays

  - name: wildcard
    like: subdomain
    why: A wildcard answers for the exact name, so its record is the host's own.
    let: {child: app, own: "* TXT ${record|strings}"}

  - name: two-hosts
    like: subdomain
    why: A cache keyed by the registered domain gives one host the agent of another.
    steps:
      - discover: {domain: "${domain}"}
        expect:
          exact-host: {result: {uri: "${other_uri}"}}
      - discover: {domain: "${child}.${domain}"}
        expect:
          exact-host: {result: "${found}"}

  - name: search-list
    like: selection/one-record
    why: A resolver library appends the search suffix to a name without a final dot, before or after it tries the name itself.
    resolv_conf: {search: ["corp.${domain}"], ndots: 5}
    dns: |
      _agent TXT ${record|strings}
      *.corp TXT ${other_record|strings} ; intended
    steps:
      - discover: {domain: "${domain}"}
        expect:
          exact-host: {result: "${found}"}
      - discover: {domain: "app.${domain}"}
        expect:
          exact-host: {error: any, met: [{dns: "_agent.app.${domain}*", type: TXT}]}

  - name: cname
    like: selection/one-record
    why: The answer begins with a CNAME, and the TXT record has another owner.
    let: {alias: _agent.shared}
    dns: |
      _agent        CNAME ${alias}
      _agent.shared TXT   ${record|strings}
      hop           CNAME _agent.shared
      round         CNAME _agent
    zones:
      ${label}-host.example:
        dns: |
          tenant TXT ${record|strings}
    steps:
      - discover: {domain: "${domain}"}
        expect:
          cname-followed: {result: "${found}"}

  - name: cname-to
    like: cname
    why: Delegation is ordinary DNS, with all that a CNAME can do.
    cases:
      another-cname: {alias: hop}
      another-zone: {alias: "tenant.${label}-host.example.", why: The target need not be in the same zone or begin with _agent.}

  - name: dname
    like: cname
    why: The answer begins with a DNAME, and the CNAME that was made from it comes second.
    dns: |
      eu                DNAME hosted.${domain}.
      _agent.app.hosted TXT   ${record|strings}
    steps:
      - discover: {domain: "app.eu.${domain}"}
        expect:
          cname-followed: {result: "${found}"}

  - name: cname-chain-reversed
    like: cname-to-another-cname
    why: Resolvers put a chain in order, but DNS does not clearly demand it.
    dns_faults: [{fault: reversed-chain, name: _agent}]
    steps:
      - discover: {domain: "${domain}"}
        expect:
          answer-latitude: {result: "${found}"}

  - name: cname-broken
    like: cname
    why: A delegation that leads to no record ends in an error.
    timeout_ms: 2000
    cases:
      dangling: {alias: gone}
      loop: {alias: round}
    steps:
      - discover: {domain: "${domain}"}
        expect:
          no-record-fails: {error: any, met: "${asked}"}
