# Rules that data cannot show. The attestations feed says whether each is met, and with no record
# it is not checked. Under what each is about: `code: [severity, section, what must be true]`.

provider:
  dispatch_signal: [warning, "Tariff 1.5A.4(b), 8.2; Manual 18, 4.3.1", The provider can take PJM's electronic dispatch and event messages.]
  event_contact: [warning, "Tariff DD-1 H; Manual 18, 4.3.5", A capacity provider names an event contact and a backup.]
  participant_review_closed: [warning, "Manual 11, 10.1.1", PJM ends a participant review within 30 days.]
  batch_load_share: [warning, "Tariff 1.5A.8(b)", "Batch loads cover at most 20% of an hour's reserve need, or the lower share that PJM sets."]
  emailed_file_format: [warning, Tariff 8.7, Emailed meter files follow PJM's format.]
  dispatcher_authority: [warning, "Tariff DD-1 A.3, A.4; Manual 18, 4.3.1", "The provider's dispatcher can start a reduction unaided, ahead of a voltage reduction."]
  load_drop_estimates: [warning, "Tariff DD-1 H; Manual 18, 4.3.1 and 11.4.7", "Load drop estimates are filed for all events, the provider's own too."]
  availability_reports: [warning, "Tariff DD-1 H; Manual 18, 4.3.1 and 11.4.7", Availability is reported when PJM asks.]

location:
  edc_record_agrees: [warning, "Manual 11, 10.2.4", "Account, zone, pricing point, losses, meter and PLC agree with the EDC's record."]
  meter_accuracy: [error, "Tariff 1.5A.4(a), 8.3", "The meter meets the EDC's standard or is within 2%, transformers included."]
  pilot_approval: [error, "Tariff 1.5A.7, 8.10", "A pilot site has an approved method, and is within its pilot dates."]
  program_move_notice: [warning, "Tariff 1.5A.3(2)", PJM has a day's notice of a move between economic and emergency.]
  batch_load_history: [warning, "Tariff 1.5A.8(a)", "A batch load that sells reserves has filed six months of one-minute history, or an accepted substitute."]
  generator_permits_attested: [error, "Tariff 1.5A.5; Manual 11, 10.2.2", The provider has stated in writing that the generators hold their environmental permits.]
  generator_dual_role: [warning, "Manual 11, 10.2.2", "An ISA or WMPA unit has declared its two roles, and has telemetry at the unit and the tie point."]
  generator_cbl_review: [warning, "Manual 11, 10.2.2", An ISA or WMPA unit asks for a CBL review before it takes part in the economic program.]
  generator_regulation_offers: [warning, "Manual 11, 10.2.2", "An ISA or WMPA unit offers regulation through the demand resource, unless PJM allows otherwise."]
  behind_meter_change_request: [warning, "Manual 18, 4.3.3", A change of behind-the-meter status is requested by the 1 December before the delivery year.]

registration:
  customer_contract: [error, "Manual 11, 10.2 and 10.2.2", A customer contract spans the registration's dates and product.]
  legacy_registration_stands: [error, Tariff 1.5A.3.01, "A registration from before 28 August 2009 has no proven ban at a large utility, and has proven consent at a small one."]
  emergency_meter_approval: [error, Tariff 8.3, An emergency site uses its retail meter or one that PJM approved.]
  sampling_approval: [error, "Tariff 1.5A.1, 8.3; DD-1 G and K", PJM has approved the sample of a direct load control program.]
  regulation_sub_metering: [warning, "Tariff 1.5A.4(a)", "Sub-metered regulation lists its devices and similar ones that do not regulate, and reports each site."]
  no_export_claimed: [error, "Tariff 8.2, DD-1 K; Manual 11, 10.2.2", Load that was cut in order to export is not claimed.]
  behind_meter_not_netted: [error, "Manual 18, 4.3.3; tariff DD-1 F", Behind-the-meter generation that cleared as a demand resource is not also netted from load.]
  emergency_status_proof: [warning, "Manual 11, 10.2.2", Proof of an emergency-only permit follows PJM's request within three business days.]
  metered_generation_approval: [error, "Manual 11, 10.4.1 and 10.4.2; tariff 1.5A.4(a), 8.3", "PJM has approved the use of generator data, which is hourly and net of the unit's own use, and its normal output is known."]
  weather_factor_basis: [warning, "Manual 11, 10.4.2", "A weather factor rests on two years of data from the expected days and hours, unless PJM excepts it."]
  offer_losses: [warning, "Manual 11, 10.3", "Offered MW are retail reductions raised for line losses, less transmission losses."]
  data_by_account: [error, "Manual 11, 10.4.3 and 10.4.5", "Meter data is supplied for each account, unless PJM approves otherwise."]
  emergency_readings_real: [error, Tariff 8.3, Readings for an emergency and the hour before it are neither estimates nor averages.]
  reserve_energy_metering: [error, "Manual 11, 10.4.1", Energy claimed during a reserve event or regulation assignment comes from the load meter.]
  response_to_price: [warning, "Manual 11, 10.1", "Reductions and generator runs answer the price, and are not normal operation."]
  no_load_shifted: [warning, "Manual 11, 10.1", "Load is not moved to the customer's other PJM sites, unless that eases congestion."]
  lse_contact: [warning, Tariff DD-1 J, "The LSE's contact is given, and the host EDC has the same data."]
  load_control_impact_approval: [error, "Manual 18, 4.3.7; tariff DD-1 G, I and J", PJM has approved the impact for each participant in direct load control.]
  switch_operability_rate: [warning, Tariff DD-1 G, The operability rate of load control switches is kept up to date.]
  lead_time_exception_reason: [warning, Tariff DD-1 A.2(b), "A longer lead time is sought at registration, for process damage, manual transfer, safety or mass-market latency."]
  lead_time_evidence: [warning, Tariff DD-1 A.2(b), Evidence for a longer lead time follows PJM's request within three business days.]
  lead_time_ruling: [warning, Tariff DD-1 A.2(b), PJM rules on that evidence within ten business days.]
  lead_time_change_reported: [warning, Tariff DD-1 A.2(b), A material change in the facts behind a longer lead time is reported within three business days.]

sell_offer_plan:
  officer_certification: [error, "Tariff DD-1 A-1(2); Manual 18, Attachment C", An authorized officer's signed certification comes with the plan.]
  planned_mw_described: [warning, "Tariff DD-1 A-1(1)(c)(i); Manual 18, Attachment C", "Planned MW describe methods, equipment, recruitment, customer types, market potential and regulatory assumptions."]
  load_control_plan_described: [warning, "Tariff DD-1 A-1(1)(c)(i); Manual 18, Attachment C", "Planned direct load control gives its cycling strategy, operability rate, and studies or deemed savings."]
