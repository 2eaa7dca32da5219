using WindIslands.Farm.Fatigue;
using WindIslands.Farm.Layouts;
using WindIslands.Formats.Topics;
using WindIslands.Search.Assessments;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Results;

/// <summary>What the next team asks of each turbine. A layout's files give it after the columns of result.json.</summary>
internal static class HandOver
{
    public static TurbineEntry[] TurbinesOf(Assessment layout) =>
        Completed(TurbineEntry.AllOf(layout), layout.Layout, layout.Models);

    /// <param name="entries">Of the farm's turbines, as result.json gives them.</param>
    public static TurbineEntry[] Completed(TurbineEntry[] entries, Layout farm, FarmModels models)
    {
        var (study, project) = (models.Study, models.Cost.Project);
        var (roses, types) = (new HubRoses(study.WindResource()), study.Types());
        var hasFoundations = project is not null && farm.Sum(project.FoundationOf) > 0;
        return [.. entries.Select(WithColumns)];

        TurbineEntry WithColumns(TurbineEntry entry, int index)
        {
            var turbine = farm[index];
            Dictionary<string, object?> columns = new(entry.Columns ?? []);
            if (study.Site.Depth is not null)
                columns["depth_m"] = entry.DepthMetres;
            columns.TryAdd(TurbulenceTopic.MeanSpeed, roses.MeanSpeed(turbine.Position, types[turbine.Type].HubHeight));
            var (nearest, metres) = NearestTo(index, farm);
            columns["nearest_turbine"] = nearest < 0 ? null : entries[nearest].Name;
            columns["nearest_m"] = nearest < 0 ? null : Math.Round(metres, 3);
            if (hasFoundations)
                columns["foundation_cost"] = project!.FoundationOf(turbine);
            return entry with { Columns = columns };
        }
    }

    /// <returns>An index of -1 for a lone turbine.</returns>
    private static (int Index, double Metres) NearestTo(int turbine, ReadOnlySpan<Turbine> farm)
    {
        var (nearest, least) = (-1, double.PositiveInfinity);
        for (var other = 0; other < farm.Length; other++)
        {
            var squared = farm[other].Position.SquaredDistanceTo(farm[turbine].Position);
            if (other != turbine && squared < least)
                (nearest, least) = (other, squared);
        }
        return (nearest, Math.Sqrt(least));
    }
}
