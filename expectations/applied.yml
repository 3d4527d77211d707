# Rules that a model carries out, listed for docs/rules.md: [what holds, section, where it shows].

- [Each member of an aggregate meets the rules on its own; one that is held holds the aggregate., "Tariff 1.5A.10(vi), 1.5A.10.01(iii), 8.11(v)", "`economic_settlement_days`"]
- [An economic aggregate has one baseline., Tariff 1.5A.10(iv), "`reduction_hours`"]
- [Exported energy earns nothing., "Tariff 8.2, DD-1 K", "`reduction_hours`"]
