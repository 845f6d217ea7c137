"""`ctx.add_member`: the type that an added member goes into, and its place there."""
