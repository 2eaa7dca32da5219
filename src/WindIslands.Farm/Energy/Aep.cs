namespace WindIslands.Farm.Energy;

/// <summary>Yearly energy with wakes (net) and without (gross). Directions are in the order of the wind table.</summary>
internal sealed record Aep(
    double NetMwh,
    double GrossMwh,
    double[] PerTurbineMwh,
    double[] NetByDirectionMwh,
    double[] GrossByDirectionMwh
);
