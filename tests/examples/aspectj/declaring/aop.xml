<aspectj>
    <aspects>
        <aspect name="rules.Naming"/>
        <aspect name="rules.Order"/>
        <aspect name="rules.Inner"/>
        <aspect name="rules.Outer"/>
        <aspect name="rules.CountingCats"/>
        <aspect name="rules.Everything"/>
        <aspect name="rules.Policy"/>
        <aspect name="zoo.Keeper.Rota"/>
    </aspects>
    <weaver options="-Xlint:ignore"/>
</aspectj>
