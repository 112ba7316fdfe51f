"""The sweep: a bolt or joint check over a range of one input."""
