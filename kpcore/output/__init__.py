"""What people take away: exports, pictures, the player, saved traces and workspaces."""
