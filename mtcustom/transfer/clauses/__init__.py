"""Words predicates: the verb, its mood, its subject and its adjuncts."""
