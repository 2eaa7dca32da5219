using WindIslands.EndToEnd.Tests.Harness;

namespace WindIslands.EndToEnd.Tests;

public sealed class OverwriteTests : IDisposable
{
    private const string Mine = "x,y\n0,0\n";

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData("layout.csv", "run iea37-16 --generations 1 --out .")]
    [InlineData("history.csv", "run iea37-16 --generations 1 --out . --resume")]
    [InlineData("pareto/2.csv", "run iea37-16 --generations 1 --out . --set objectives=[energy,cable]")]
    [InlineData("report.html", "evaluate iea37-16 --out .")]
    [InlineData("report.html", "sweep iea37-16 --generations 1 --out .")]
    [InlineData("scale-0.9/windio.yaml", "sweep iea37-16 --generations 1 --out .")]
    [InlineData("study.schema.json", "cases iea37-16 --export .")]
    public async Task A_command_refuses_a_folder_in_which_it_would_replace_the_users_file(string file, string command)
    {
        var mine = _sandbox.Write(file, Mine);

        (await _sandbox.Run(command.Split(' '))).Exited(2);

        Assert.Equal(Mine, _sandbox.Read(file));
        Assert.Equal([mine], Directory.GetFiles(_sandbox.Folder, "*", SearchOption.AllDirectories));
    }

    [Fact]
    public async Task Results_are_brought_up_to_date_beside_the_users_own_files()
    {
        string[] bystanders = ["notes.txt", ".lock", "layout.csv.partial"];
        Array.ForEach(bystanders, file => _sandbox.Write(file, Mine));
        (await _sandbox.Run("run", "iea37-16", "--generations", "1", "--out", ".")).Exited(0);

        _sandbox.Write("report.html", Mine);
        Assert.Contains("report.kept-1.html", (await _sandbox.Run("report", ".")).Exited(0).Errors);
        Assert.Equal(Mine, _sandbox.Read("report.kept-1.html"));

        Assert.DoesNotContain("kept", (await _sandbox.Run("resume", ".", "--generations", "2")).Exited(0).Errors);
        Assert.All(bystanders, file => Assert.Equal(Mine, _sandbox.Read(file)));
    }
}
