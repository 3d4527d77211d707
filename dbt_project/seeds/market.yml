seeds:
  - name: holidays
    description: >
      A holiday falls on the one day of its range that has its weekday, or on its fixed date.
      NERC's are a day type; all of them close PJM's business day.
  - name: zones
    description: Transmission zones, with Data Miner's load code and the zone's pricing node.
    config:
      column_types: {pnode_id: string}
  - name: zone_load_areas
    description: The load areas of the zones that have several, as in Data Miner's metered load of November 2019.
  - name: zone_spellings
    description: Other names of zones and sub-zones, in PJM's auction results and planning parameters.
  - name: programs
    description: What each program may be paid for (Manual 11, 10.2.1).
