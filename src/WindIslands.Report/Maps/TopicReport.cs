using WindIslands.Farm.Layouts;
using WindIslands.Report.Markup;

namespace WindIslands.Report.Maps;

/// <summary>All that one feature, such as noise or cables, adds to the page of a result that uses it.</summary>
internal abstract class TopicReport
{
    public virtual Html? Section => null;

    /// <summary>Whether its section comes straight after the map.</summary>
    public virtual bool Leads => false;

    /// <summary>What the map must show: when it opens if that is on or beside the site, and else zoomed out.</summary>
    public virtual IEnumerable<Point> Places => [];

    /// <summary>What it reaches when it is zoomed out.</summary>
    public virtual IEnumerable<Point> Surroundings => [];

    public virtual IEnumerable<House> Houses => [];

    /// <summary>Its keys in the map's legend.</summary>
    public virtual Html? Keys => null;

    public virtual MapLayers Layers(MapView view) => new();

    /// <summary>For each member of a front, the paths by which report.js redraws a network.</summary>
    public virtual IEnumerable<string[]>? Networks(MapView view) => null;
}

/// <summary>
/// What a topic draws on the layout's map, from the bottom up. The turbines lie above all. As the map zooms, strokes
/// keep their width and marks their size. A mark is a <c>circle</c>, or the part of a path from a small <c>m</c> on, as
/// in <c>M{x} {y}m-4 0h8</c>. One with a <c>data-name</c> is labelled. Places need two decimals.
/// </summary>
/// <param name="OfHeadline">It is hidden while another member of a front is shown.</param>
internal sealed record MapLayers(Html? OnGround = null, Html? OfHeadline = null, Html? Marks = null);
