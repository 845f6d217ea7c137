"""`ctx.add_before` and `ctx.add_after`: statements that run beside a call which is not one."""
