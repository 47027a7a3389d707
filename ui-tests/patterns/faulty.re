(?<y>\d{4})  # the year
- (?<mo>\d\d)
- é (?<d>\d{2,1})
