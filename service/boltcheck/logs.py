"""One event to a line on stderr, from Boltcheck and from the libraries under it."""

import logging
import re
import sys
from contextvars import ContextVar

import structlog
from structlog.typing import EventDict, Processor, WrappedLogger

from boltcheck.settings import Settings

request_id: ContextVar[str | None] = ContextVar("request_id", default=None)
"""Set while a request is served, and added to everything that is logged on its behalf."""

_KEY = re.compile(r"bck_[0-9a-f]+")


def configure_logs(settings: Settings) -> None:
    level = logging.getLevelNamesMapping()[settings.log_level.upper()]
    processors: list[Processor] = [
        structlog.processors.add_log_level,
        structlog.processors.TimeStamper(fmt="iso", utc=True),
        _add_request_id,
        # Plain tracebacks: structlog's richer ones print local variables, and so secrets.
        structlog.processors.format_exc_info,
        _without_keys(_renderer(settings)),
    ]
    structlog.configure(
        processors=processors,
        wrapper_class=structlog.make_filtering_bound_logger(level),
        logger_factory=structlog.WriteLoggerFactory(sys.stderr),
        cache_logger_on_first_use=True,
    )
    formatter = structlog.stdlib.ProcessorFormatter(
        foreign_pre_chain=[structlog.stdlib.add_logger_name],
        processors=[structlog.stdlib.ProcessorFormatter.remove_processors_meta, *processors],
    )
    handler = logging.StreamHandler(sys.stderr)
    handler.setFormatter(formatter)
    # Libraries are heard from warnings up. Below that, some print their queries and arguments.
    logging.basicConfig(handlers=[handler], level=max(level, logging.WARNING), force=True)
    logging.getLogger("boltcheck").setLevel(level)
    logging.getLogger("uvicorn.error").setLevel(max(level, logging.INFO))  # starts and stops
    logging.captureWarnings(True)


def _renderer(settings: Settings) -> Processor:
    if settings.log_format == "text" or (settings.log_format == "auto" and sys.stderr.isatty()):
        return structlog.dev.ConsoleRenderer(
            colors=sys.stderr.isatty(),
            sort_keys=False,
            exception_formatter=structlog.dev.plain_traceback,
        )
    return structlog.processors.JSONRenderer()


def _without_keys(render: Processor) -> Processor:
    """A caller's slip can put its key into a path or a request id, and those are logged."""

    def rendered(logger: WrappedLogger, method: str, event: EventDict) -> str:
        return _KEY.sub("bck_...", str(render(logger, method, event)))

    return rendered


def _add_request_id(_logger: WrappedLogger, _method: str, event: EventDict) -> EventDict:
    if (current := request_id.get()) is not None:
        event["request_id"] = current
    return event
