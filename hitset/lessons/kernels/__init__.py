"""What the rules are for: a budget k, search trees and kernels."""
