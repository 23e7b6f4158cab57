"""Which K nodes of a network do random walkers reach soonest?"""
