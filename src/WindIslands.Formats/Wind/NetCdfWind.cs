using WindIslands.Formats.Cf;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Wind;

/// <summary>
/// The variables that hold a file's wind: u and v, or speed and direction, each perhaps at several heights.
/// </summary>
internal sealed record NetCdfWind(
    CfVariable[] Firsts,
    CfVariable[] Seconds,
    bool IsOfComponents,
    bool IsAlongGrid = false
)
{
    /// <summary>By their standard names, else by their own. Components along a grid's axes come last.</summary>
    public static NetCdfWind Among(CfVariable[] all, Source source)
    {
        var names = MessageText.Quoted(all.Select(each => each.Name));
        var (speed, direction) = (Chosen("speed"), Chosen("direction"));
        var data = Array.FindAll(all, each => each.Dimensions.Length > 0 && !each.Dimensions.Contains(each.Name));
        var headings = data.Select((each, index) => Heading.Of(index, each.Name)).ToArray();
        var alongX = Find(quantity: null, "x_wind", "grid_eastward_wind");
        var alongY = Find(quantity: null, "y_wind", "grid_northward_wind");
        NetCdfWind[] pairs =
        [
            new(
                [.. Find(Quantity.Eastward, "eastward_wind").Except(alongX)],
                [.. Find(Quantity.Northward, "northward_wind").Except(alongY)],
                IsOfComponents: true
            ),
            new(
                speed ?? Find(Quantity.Speed, "wind_speed"),
                direction ?? Find(Quantity.Direction, "wind_from_direction", "wind_to_direction"),
                IsOfComponents: false
            ),
            new(alongX, alongY, IsOfComponents: true, IsAlongGrid: true),
        ];
        var found = Array.Find(pairs, pair =>
            pair is { Firsts: [_, ..], Seconds: [_, ..] } && !(pair.IsOfComponents && (speed ?? direction) is not null)
        );
        return found
            ?? throw source.File.Fault(
                $"none of {names} is known as wind. Those are u and v, x_wind and y_wind, or wind_speed and "
                    + "wind_direction, or any with such a standard_name. Name others with wind.speed and "
                    + "wind.direction."
            );

        CfVariable[]? Chosen(string key) =>
            source.Settings[key] is not { } name ? null
            : Array.FindAll(all, each => each.Name == name.Text) is [_] named ? named
            : throw name.Fault($"{source.File.Name} has no such variable. Use one of {names}.");

        // ERA5 gives u10 its standard name and u100 "unknown", so both ways count.
        CfVariable[] Find(Quantity? quantity, params string[] standardNames) =>
            [
                .. data.Where(
                        (each, index) =>
                            standardNames.Any(name => each.Is(name) || headings[index].Name == Heading.Of(0, name).Name)
                            || quantity?.In(headings).Contains(headings[index]) == true
                    )
                    .Where(each => each.StandardName is null or "unknown" or "" || each.StandardName.Contains("wind")),
            ];
    }
}
