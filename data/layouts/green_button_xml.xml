<feed>
<entry><content><ReadingType><uom>72</uom><powerOfTenMultiplier>0</powerOfTenMultiplier></ReadingType></content></entry>
<entry><content><IntervalBlock>
<IntervalReading><timePeriod><duration>3600</duration><start>1751947200</start></timePeriod><value>1500</value></IntervalReading>
<IntervalReading><timePeriod><duration>3600</duration><start>1751950800</start></timePeriod><value>2500</value></IntervalReading>
</IntervalBlock></content></entry>
</feed>
