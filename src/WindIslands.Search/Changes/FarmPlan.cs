using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Changes;

/// <summary>A farm as a drawing shows it. Types and modes go by their names, so the plans of two studies compare.</summary>
internal sealed record FarmPlan(PlannedTurbine[] Turbines, Substation[] Substations)
{
    public static FarmPlan Of(EvaluatedLayout layout)
    {
        var (types, schedule) = (layout.Study.Types(), layout.Cables);
        return new([.. layout.Layout.Select(TurbineOf)], schedule?.Network.Substations ?? []);

        PlannedTurbine TurbineOf(Turbine turbine, int index) =>
            new(
                layout.NameOf(index),
                turbine.Position,
                layout.Study.OtherTypes is null ? null : types[turbine.Type].Name,
                layout.Models.Night?.NameOf(layout.AtNight![index]),
                schedule is null ? null : CableOf(schedule.Network.Cables[index], schedule.Runs[index])
            );

        PlannedCable CableOf(Cable cable, CableRun run) =>
            new(cable.Parent, layout.Study.Part<CableRules>()!.Types[run.Type].Name, run.Path);
    }

    /// <summary>The name of the turbine or substation that a cable leads to.</summary>
    public string ParentOf(PlannedCable cable) =>
        cable.Parent < 0 ? Substations[~cable.Parent].Name : Turbines[cable.Parent].Name;
}

/// <param name="Type">Null where the study names no types.</param>
/// <param name="NightMode">Null where the study has none.</param>
internal sealed record PlannedTurbine(
    string Name,
    Point Position,
    string? Type = null,
    string? NightMode = null,
    PlannedCable? Cable = null
);

/// <param name="Parent">As in <see cref="Cable"/>.</param>
/// <param name="Path">From the turbine to its parent, with both ends.</param>
internal sealed record PlannedCable(int Parent, string Type, Point[] Path);
