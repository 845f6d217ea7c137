"""`@Slf4j`, `@Log`, `@CustomLog` and their like."""

from __future__ import annotations

import re

from ..java.constants import literal_value
from ..java.text import static_if, words
from ..model.hosts import Host
from ..requests.annotations import Annotation
from ..requests.keys import CUSTOM_LOG

#: Each as `lombok.log.custom.declaration` would give it: the logger's type, the method that makes one,
#: and that method's arguments without a topic and with one.
LOGGERS = {
    "CommonsLog": "org.apache.commons.logging.Log org.apache.commons.logging.LogFactory.getLog(TYPE)(TOPIC)",
    "CustomLog": "",
    "Flogger": "com.google.common.flogger.FluentLogger.forEnclosingClass()",
    "JBossLog": "org.jboss.logging.Logger.getLogger(TYPE)(TOPIC)",
    "Log": "java.util.logging.Logger.getLogger(NAME)(TOPIC)",
    "Log4j": "org.apache.log4j.Logger.getLogger(TYPE)(TOPIC)",
    "Log4j2": "org.apache.logging.log4j.Logger org.apache.logging.log4j.LogManager.getLogger(TYPE)(TOPIC)",
    "Slf4j": "org.slf4j.Logger org.slf4j.LoggerFactory.getLogger(TYPE)(TOPIC)",
    "XSlf4j": "org.slf4j.ext.XLogger org.slf4j.ext.XLoggerFactory.getXLogger(TYPE)(TOPIC)",
}


def add_logger(annotation: Annotation, host: Host) -> None:
    name, is_static = host.config.text("log.fieldName", "log"), host.config.flag("log.fieldIsStatic", True)
    logger = CUSTOM_LOG.fullmatch(LOGGERS[annotation.name] or host.config.text("log.custom.declaration"))
    if logger is None:
        annotation.refuse("needs the key `lombok.log.custom.declaration` in lombok.config")
    if host.kind == "record" and not is_static:
        annotation.refuse("on a record needs `lombok.log.fieldIsStatic = true`")
    if name in host.field_names:
        annotation.warn(f"adds nothing: there is already a field `{name}`")
    value = f"{logger['factory']}.{logger['method']}({_arguments(annotation, host, logger['lists'])})"
    if (access := annotation.access("access", "PRIVATE")) is not None:
        type = logger["type"] or logger["factory"]
        host.add_field(
            name, annotation.match, words(access, static_if(is_static), f"final {type} {name} = {value};")
        )


def _arguments(annotation: Annotation, host: Host, lists: str) -> str:
    topic = next((each.string() for each in annotation.items("topic") if literal_value(each) != ""), "")
    type = f"{host.reference}.class"
    values = {"TYPE": type, "NAME": f"{type}.getName()", "TOPIC": topic, "NULL": "null"}
    for listed in re.findall(r"\((.*?)\)", lists):
        if ("TOPIC" in listed) == bool(topic):
            return ", ".join(values[each] for each in re.findall(r"\w+", listed))
    annotation.refuse(f"{'takes no' if topic else 'needs a'} `topic`, by `lombok.log.custom.declaration`")
