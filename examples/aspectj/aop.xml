<aspectj>
    <aspects>
        <aspect name="app.Tracing"/>
        <aspect name="app.Caching"/>
    </aspects>
    <weaver options="-nowarn">
        <include within="Main"/>
        <include within="app..*"/>
    </weaver>
</aspectj>
