"""The two web services, and the manners in which both are asked."""
