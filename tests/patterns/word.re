(?<word>[a-z]+)
