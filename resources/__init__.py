"""Icons, sample networks and tariff presets."""
