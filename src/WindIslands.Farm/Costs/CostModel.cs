namespace WindIslands.Farm.Costs;

/// <summary>The cost of a farm from its turbine count and its cable. It never falls as either grows.</summary>
internal delegate double CostModel(int turbines, double cableMetres);
