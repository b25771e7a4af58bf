"""From ratings to decisions: priorities, repairs, budgets, flood scenarios and surveys."""
