"""From ratings to plans: repairs, budgets, flood scenarios and surveys."""
