namespace WindIslands.Formats.Tests;

/// <summary>Three turbines at (300, 0), (700, 0) and (0, 500), with a substation at the origin.</summary>
public abstract class CableProject : SiteProject
{
    protected const string Chain = "turbine,parent\nA,S1\nB,A\nC,S1\n";

    protected CableProject()
    {
        Write("layout.csv", "name,x,y\nA,300,0\nB,700,0\nC,0,500\n");
        Write("substations.csv", "x,y\n0,0\n");
        File.AppendAllText(
            PathOf("study.yaml"),
            """
            cables:
              substations: substations.csv
              types:
                - {name: 95 mm2, turbines: 1, per_metre: 100}
                - {name: 240 mm2, turbines: 3, per_metre: 150}

            """
        );
    }

    /// <summary>The override that gives the study this network.</summary>
    protected string Network(string text, string name = "network.csv") => $"cables.network={Write(name, text)}";

    protected int[] Parents(params string[] sets) =>
        [.. Read(sets).Layout.Network.Cables.Select(cable => cable.Parent)];
}
