<aspectj>
    <aspects>
        <aspect name="shop.Rules"/>
        <aspect name="shop.Counting"/>
        <aspect name="shop.Till.Audit"/>
    </aspects>
    <weaver options="-nowarn">
        <include within="Main"/>
        <include within="shop..*"/>
    </weaver>
</aspectj>
