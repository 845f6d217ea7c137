"""A macro that asks, for the tests of what happens around a question."""

TYPE_OF = """package m;
macro TypeOf as primaryExpression : "typeOf!" "(" e:expression ")" { return literal(str(ctx.type_of(e))) }
macro Mirror as classMemberDeclaration : "mirror!" :type ";" {
    found = ctx.resolve(type)
    return [f"public {each.type} {each.name}2;" for each in (found.fields if found else ()) if each.type]
}
macro Source as primaryExpression : "source!" :type { return literal(str(ctx.resolve(type).source.match)) }
"""


def asker(name, expression, header=""):
    return f"{header}require macro m.Ask:*;\nclass {name} {{ String s = typeOf!({expression}); }}\n"
