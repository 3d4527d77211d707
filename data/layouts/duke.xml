<feed><entry><content><IntervalBlock>
<interval><serviceType>ELECTRIC</serviceType><unitOfMeasure>kWH</unitOfMeasure><secondsPerInterval>900</secondsPerInterval></interval>
<IntervalReading><timePeriod><start>1751947200</start></timePeriod><value>1.5</value></IntervalReading>
<IntervalReading><timePeriod><start>1751948100</start></timePeriod><value>2</value></IntervalReading>
</IntervalBlock></content></entry></feed>
