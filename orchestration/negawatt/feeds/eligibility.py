"""What the registration rules need beyond the portfolio. Without a feed, its rules go unchecked."""

from functools import partial

from negawatt.feeds.declaration import Column, Feed, Kind

_optional = partial(Column, optional=True)

ATTESTATIONS = Feed(
    "attestations",
    "Paperwork that data cannot show, and PJM's approvals. A later record ends an earlier one.",
    (
        Column("rule", Kind.CODE, "A paperwork rule, or one that can be waived.", "meter_accuracy"),
        Column("subject", Kind.TEXT, "The provider, location or registration concerned.", "L1"),
        Column("date", Kind.DATE, "The first day that the record applies to.", "2025-06-01"),
        Column(
            "outcome",
            Kind.CODE,
            "`met` or `approved`; `not_met` or `denied`; or `requested`, which starts a clock.",
            "met",
        ),
        _optional("end_date", Kind.DATE, "The last day that it applies to."),
        _optional("note", Kind.TEXT, "Where the document is kept, or any remark."),
    ),
    key=("rule", "subject", "date"),
    is_list=True,
)

REDUCTION_METHODS = Feed(
    "reduction_methods",
    "How each location sheds load.",
    (
        Column("location_id", Kind.TEXT, "The location.", "L1"),
        Column("method", Kind.CODE, "The equipment controlled, such as `lighting`.", "generation"),
        Column("reduction_kw", Kind.NUMBER, "What this method sheds.", "500"),
    ),
    key=("location_id", "method"),
    replace_by=("location_id",),
    is_list=True,
)

SITE_GENERATORS = Feed(
    "site_generators",
    "Generators behind a location's meter, with their permits.",
    (
        Column("location_id", Kind.TEXT, "The location.", "L1"),
        Column("unit_id", Kind.TEXT, "The unit's name there.", "G1"),
        Column("reduction_kw", Kind.NUMBER, "Its share of the location's capability.", "500"),
        _optional("generator_type", Kind.CODE, "Its kind of engine.", "combustion_turbine"),
        _optional("fuel", Kind.CODE, "Its main fuel.", "natural_gas"),
        _optional("build_year", Kind.INTEGER, "The year it was built.", "2012"),
        _optional("retrofit_year", Kind.INTEGER, "The year pollution controls were added."),
        _optional("nameplate_kw", Kind.NUMBER, "Its rated output.", "750"),
        _optional(
            "permit_status",
            Kind.CODE,
            "`available`, `not_available`, `in_progress` or `not_applicable`.",
            "available",
        ),
        _optional(
            "permit_type", Kind.CODE, "`emergency_only` or `non_emergency`.", "non_emergency"
        ),
        _optional("permitted_on", Kind.DATE, "The day its last permit arrived."),
        _optional("interconnection", Kind.CODE, "`none`, `isa`, `wmpa`, `nem`, `purpa_qf`..."),
        _optional("pjm_reference", Kind.TEXT, "PJM's reference for an interconnected unit."),
        _optional("injection_rights_kw", Kind.NUMBER, "What it may inject."),
        _optional("generation_offer_kw", Kind.NUMBER, "The most it offers as a generator."),
        _optional("is_capacity_resource", Kind.BOOLEAN, "It is itself a capacity resource."),
    ),
    key=("location_id", "unit_id"),
    is_list=True,
)

UTILITIES = Feed(
    "utilities",
    "The size of each EDC, which decides what its silence on a registration means.",
    (
        Column("edc", Kind.TEXT, "The EDC, as the locations feed names it.", "EDC1"),
        Column("annual_mwh", Kind.NUMBER, "What it distributed last fiscal year.", "25000000"),
    ),
    key=("edc",),
    is_list=True,
)

REGISTRATION_REVIEWS = Feed(
    "registration_reviews",
    "Each review of a registration by its EDC or LSE. A resubmission is a further row.",
    (
        Column("registration_id", Kind.TEXT, "The registration.", "R1"),
        Column("reviewer", Kind.CODE, "`edc` or `lse`.", "edc"),
        Column("notified_on", Kind.DATE, "The day PJM asked for the review.", "2025-05-01"),
        _optional("responded_on", Kind.DATE, "The day of the answer.", "2025-05-08"),
        _optional(
            "response",
            Kind.CODE,
            "`accepted`; `denied`, for wrong details; or `prohibited`, by the retail regulator.",
            "accepted",
        ),
        _optional(
            "evidence",
            Kind.CODE,
            "The regulator's consent or ban: `order`, `resolution`, `ordinance`, "
            "`counsel_opinion` or `attorney_general_opinion`.",
        ),
        _optional("evidence_on", Kind.DATE, "The day it reached PJM; `responded_on` if blank."),
    ),
    key=("registration_id", "reviewer", "notified_on"),
    is_list=True,
)

PROVIDER_SWITCHES = Feed(
    "provider_switches",
    "Each attempt to move a location from one provider's registration to another's.",
    (
        Column("location_id", Kind.TEXT, "The location.", "L1"),
        Column("old_registration_id", Kind.TEXT, "The registration that has it.", "R1"),
        Column("new_registration_id", Kind.TEXT, "The registration that wants it.", "R2"),
        Column("notified_on", Kind.DATE, "The day PJM told both providers.", "2026-07-01"),
        _optional("old_affirmed_on", Kind.DATE, "The day the old provider affirmed its contract."),
        _optional("new_affirmed_on", Kind.DATE, "The day the new provider affirmed its contract."),
        _optional(
            "terminated_on",
            Kind.DATE,
            "The day the old registration was terminated; the last day to affirm if blank.",
        ),
    ),
    key=("location_id", "old_registration_id", "new_registration_id", "notified_on"),
    replace_by=("location_id", "old_registration_id", "new_registration_id"),
    is_list=True,
)

FEEDS = (
    ATTESTATIONS,
    REDUCTION_METHODS,
    SITE_GENERATORS,
    UTILITIES,
    REGISTRATION_REVIEWS,
    PROVIDER_SWITCHES,
)
