"""`@Slf4j`, `@Log`, `@Log4j2` and their like."""

from __future__ import annotations

from ..java.syntax import words
from ..model.hosts import Host

#: The logger's type, the method that makes one, and what follows the class in that method's argument.
_LOGGERS = {
    "CommonsLog": ("org.apache.commons.logging.Log", "org.apache.commons.logging.LogFactory.getLog", ""),
    "JBossLog": ("org.jboss.logging.Logger", "org.jboss.logging.Logger.getLogger", ""),
    "Log": ("java.util.logging.Logger", "java.util.logging.Logger.getLogger", ".getName()"),
    "Log4j": ("org.apache.log4j.Logger", "org.apache.log4j.Logger.getLogger", ""),
    "Log4j2": ("org.apache.logging.log4j.Logger", "org.apache.logging.log4j.LogManager.getLogger", ""),
    "Slf4j": ("org.slf4j.Logger", "org.slf4j.LoggerFactory.getLogger", ""),
    "XSlf4j": ("org.slf4j.ext.XLogger", "org.slf4j.ext.XLoggerFactory.getXLogger", ""),
}


def add_logger(host: Host) -> None:
    name, is_static = host.config.text("log.fieldName", "log"), host.config.flag("log.fieldIsStatic", True)
    for kind, (type, factory, suffix) in _LOGGERS.items():
        if not (annotation := host.annotations.get(kind)):
            continue
        if host.kind == "record" and not is_static:
            annotation.refuse("on a record needs `lombok.log.fieldIsStatic = true`")
        if name in host.field_names:
            annotation.warn(f"adds nothing: there is already a field `{name}`")
        topics = [each.string() for each in annotation.items("topic") if each.string() != '""']
        argument = topics[0] if topics else f"{host.reference}.class{suffix}"
        if (access := annotation.access("access", "PRIVATE")) is not None:
            modifiers = words(access, "static" * is_static, "final")
            host.add_field(name, f"{modifiers} {type} {name} = {factory}({argument});")
