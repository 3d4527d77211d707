"""Spares dbt the work that it repeats for every node, which is most of a small run.

Each shortcut replaces an internal of dbt, whose minor version is pinned. None changes any SQL: a
test compares what dbt writes with and without them.
"""

from contextlib import suppress
from functools import cache, cached_property
from importlib.metadata import version
from pathlib import Path
from pickle import UnpicklingError
from types import CodeType, MethodType
from typing import Any

from dbt.clients.jinja import MacroGenerator
from dbt.context.macros import MacroNamespace, MacroNamespaceBuilder
from dbt_common.behavior_flags import BehaviorFlagRendered
from dbt_common.clients.jinja import MacroFuzzEnvironment
from dbt_common.events.base_types import BaseEvent, DebugLevel, EventLevel
from dbt_common.events.event_manager import EventManager
from dbt_common.events.event_manager_client import ctx_set_event_manager
from jinja2 import Environment
from jinja2.bccache import Bucket, FileSystemBytecodeCache

from negawatt import bundle
from negawatt.pipeline.user_cache import cache_folder


@cache
def take_shortcuts() -> None:
    ctx_set_event_manager(_Quiet())
    replacements = [
        # dbt would read the source of the whole call stack, to name a module in an event.
        (BehaviorFlagRendered, "_default_source", staticmethod(lambda: "dbt")),
        (DebugLevel, "__init__", _LateEvent.__init__),
        (DebugLevel, "pb_msg", _LateEvent.pb_msg),
        (MacroNamespaceBuilder, "build_namespace", _Namespace.built),
        (MacroFuzzEnvironment, "compile", _compile_once),
    ]
    for owner, name, replacement in replacements:
        setattr(owner, name, replacement)


class _Quiet(EventManager):
    """dbt would encode thousands of events, only for every logger to turn them down."""

    def fire_event(self, e: Any, level: Any = None, *rest: Any, **named: Any) -> None:
        if (level or e.level_tag()) != EventLevel.DEBUG:
            super().fire_event(e, level, *rest, **named)


class _LateEvent:
    """A debug event's message is built only if it is asked for."""

    def __init__(self, *arguments: Any, **fields: Any) -> None:
        vars(self)["given"] = arguments, fields

    @cached_property
    def pb_msg(self: Any) -> Any:
        arguments, fields = vars(self)["given"]
        BaseEvent.__init__(self, *arguments, **fields)
        return vars(self)["pb_msg"]


class _Namespace(dict[str, Any], MacroNamespace):
    """dbt would prepare hundreds of macros for each node, twice. This waits for a call.

    The price is that a unit test cannot override a macro.
    """

    @staticmethod
    def built(builder: Any, macros_by_package: dict[str, dict[str, Any]], context: Any) -> Any:
        def call(macro: Any, /, *arguments: Any, **named: Any) -> Any:
            prepared = MacroGenerator(macro, context, builder.node, builder.thread_ctx)
            return prepared(*arguments, **named)

        packages = {
            package: {name: MethodType(call, macro) for name, macro in macros.items()}
            for package, macros in macros_by_package.items()
        }
        own: dict[str, Any] = {}
        for package in reversed(builder.internal_package_names_order):
            own |= packages.pop(package, {})
        root, local = (packages.get(p, {}) for p in (builder.root_package, builder.search_package))
        namespace = _Namespace()
        MacroNamespace.__init__(namespace, root, local, own, packages)
        for level in reversed(list(namespace._search_order())):
            namespace.update(level)
        return namespace


@cache
def _template_folder() -> Path:
    folder = cache_folder() / f"templates-{bundle.digest(version('jinja2'), version('dbt-common'))}"
    folder.mkdir(exist_ok=True)
    return folder


def _compile_once(environment: Environment, source: Any, *rest: Any, **named: Any) -> CodeType:
    """dbt would compile every model's Jinja in every process. A damaged copy is made again."""
    if rest or named or not isinstance(source, str):
        return Environment.compile(environment, source, *rest, **named)
    templates = FileSystemBytecodeCache(str(_template_folder()))
    key = templates.get_cache_key(source, type(environment).__name__)
    bucket = Bucket(environment, key, checksum=key)
    with suppress(OSError, EOFError, UnpicklingError):
        templates.load_bytecode(bucket)
    if bucket.code is None:
        bucket.code = Environment.compile(environment, source)
        with suppress(OSError):
            templates.dump_bytecode(bucket)
    return bucket.code
