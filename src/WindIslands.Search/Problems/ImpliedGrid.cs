using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Problems;

/// <summary>A grid for an algorithm that needs one, where the study has none.</summary>
internal static class ImpliedGrid
{
    /// <summary>About as many as a binary genome can still search.</summary>
    private const double MostCellsPerTurbine = 20;

    private const double MostCellsPerSide = 1000;

    /// <summary>Centred on the site, with cells as close as the spacing and those limits allow.</summary>
    public static Grid Over(Study study, double spacing, int turbines, ICollection<string> notes)
    {
        var area = new BuildableArea(study.Site);
        var size = area.Bounds.Size;
        var searchablePitch = Math.Sqrt(area.SquareMetres / (MostCellsPerTurbine * turbines));
        var storablePitch = Math.Sqrt(size.X * size.Y) / MostCellsPerSide;
        var pitch = Math.Ceiling(Math.Max(spacing, Math.Max(searchablePitch, storablePitch)));

        var nx = (int)(size.X / pitch) + 1;
        var ny = (int)(size.Y / pitch) + 1;
        var slack = size - new Point(nx - 1, ny - 1) * pitch;
        var origin = (area.Bounds.Min + slack * 0.5).ToMillimetres();
        notes.Add(
            $"{study.Search.Algorithm.Name} needs a grid and the study has none, so one of {nx} × {ny} points "
                + $"{pitch} m apart was made. Set site.grid to choose another."
        );
        return new(origin.X, origin.Y, pitch, pitch, nx, ny);
    }
}
