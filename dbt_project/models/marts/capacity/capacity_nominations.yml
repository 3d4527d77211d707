models:
  - name: capacity_nominations
    description: >-
      One row for each location on a capacity registration and delivery year.
    data_tests:
      - unique_key:
          name: capacity_nominations_key
          arguments: {columns: [registration_id, location_id, delivery_year]}
      - foreign_key:
          name: capacity_nominations_in_registration_locations
          arguments: {columns: [registration_id, location_id], to: ref('registration_locations')}
          config: {where: "provider is not null"}
    columns:
      - {name: registration_id, data_type: string, description: The registration.}
      - {name: location_id, data_type: string, description: The location.}
      - {name: delivery_year, data_type: string, description: "1 June to 31 May, such as `2025/2026`."}
      - {name: provider, data_type: string, description: The curtailment service provider.}
      - {name: zone, data_type: string, description: The transmission zone.}
      - {name: commitment_zone, data_type: string, description: The zone or sub-zone of the commitment that it backs.}
      - {name: product, data_type: string, description: The capacity product.}
      - {name: measurement, data_type: string, description: "`fsl`, `gld` or `dlc`."}
      - {name: rule_set, data_type: string, description: "`load_management`, `capacity_performance` or `capacity_performance_elcc`."}
      - {name: status, data_type: string, description: "`ok`, or what it lacks."}
      - {name: is_held, data_type: boolean, description: An error keeps it out of settlement.}
      - {name: plc_kw, data_type: double, description: The peak load contribution that it was nominated with.}
      - {name: loss_factor, data_type: double, description: The loss factor.}
      - {name: sample_weight, data_type: double, description: The homes that a sample meter stands for; otherwise 1.}
      - {name: nominated_kw, data_type: double, description: The nominated value.}
      - {name: ucap_kw, data_type: double, description: Its unforced capacity.}
      - {name: committed_kw, data_type: double, description: "What it answers for in an event, in nominated kW."}
      - {name: winter_peak_load_kw, data_type: double, description: "The winter peak load, given or computed."}
      - {name: winter_peak_kw, data_type: double, description: What stands in the PLC's place from November to April.}
      - {name: winter_nominated_kw, data_type: double, description: The nominated value from November to April.}
      - {name: winter_ucap_kw, data_type: double, description: Its unforced capacity.}
      - {name: winter_committed_kw, data_type: double, description: What it answers for in those months.}
      - {name: file, data_type: string, description: The file that it came from.}
      - {name: line, data_type: bigint, description: Its line in that file.}
