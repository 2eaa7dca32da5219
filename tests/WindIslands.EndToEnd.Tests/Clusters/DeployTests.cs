using System.Diagnostics;
using System.Text.RegularExpressions;
using WindIslands.Cluster.Networking;
using WindIslands.EndToEnd.Tests.Harness;
using WindIslands.Tests;
using YamlDotNet.RepresentationModel;

namespace WindIslands.EndToEnd.Tests.Clusters;

/// <summary>
/// Runs the command lines in deploy/. Network namespaces stand in for the containers and machines of the real engines.
/// </summary>
public sealed class DeployTests : IDisposable
{
    private readonly Trial _trial = new();

    private Sandbox Sandbox => _trial.Sandbox;

    public void Dispose() => _trial.Dispose();

    [Fact]
    public async Task The_local_script_starts_its_nodes_and_stops_them_all_on_Ctrl_C()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The test needs GNU env.");
        string[] launch = ["env", "--default-signal=INT", "bash", Deploy("local-cluster.sh")];
        var script = Sandbox.StartCommand(
            [.. launch, .. Arguments.Of($"2 {Trial.Study} --out run --time 1h")],
            ("WINDISLANDS", InstallProgram()),
            ("PORT", $"{Trial.FreePort()}"),
            ("THREADS", "1")
        );
        await Trial.WorksOn(script, 2);
        var nodes = File.ReadAllLines(Sandbox.PathOf("pids"));
        script.Signal("INT");

        (await script.Ended()).Exited(130);
        Assert.Equal(2, nodes.Length);
        Assert.DoesNotContain(nodes, id => Directory.Exists($"/proc/{id}"));
        Assert.True(_trial.Generations("run") >= 10);
    }

    [Fact]
    public async Task The_local_script_shows_why_a_worker_failed_and_does_not_wait_for_it()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The test needs a POSIX shell.");
        var program = Executable(
            "bin/failing",
            $"[ $1 = node ] && echo 'no room' >&2 && exit 1\nexec '{InstallProgram()}' \"$@\""
        );
        string[] launch = ["bash", Deploy("local-cluster.sh"), "2", Trial.Study, "--out", "run"];

        var script = Sandbox.StartCommand(launch, ("WINDISLANDS", program), ("PORT", $"{Trial.FreePort()}"));

        Assert.Contains("worker 1: no room", (await script.Ended()).Exited(1).Errors);
    }

    [Fact]
    public async Task Kubernetes_is_given_a_large_study_with_subfolders_before_its_seed_node_starts()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The test needs a POSIX shell.");
        var wind = new string('x', 2 << 20);
        Sandbox.Write("my-study/wind/mast.csv", wind);
        var instruction = Regex.Match(File.ReadAllText(Deploy("kubernetes.yaml")), @"(tar -C .*\|) kubectl .*\n#(.*)");
        var waiting = Sandbox.StartCommand(Assert.Single(Lists("kubernetes.yaml", "command")));

        (await Sandbox.StartCommand(["sh", "-c", $"{instruction.Groups[1]}{instruction.Groups[2]}"]).Ended()).Exited(0);

        (await waiting.Ended()).Exited(0);
        Assert.Equal(wind, Sandbox.Read("results/study/wind/mast.csv"));
    }

    [Fact(Explicit = true), Trait("Kind", "Faults")]
    public async Task The_compose_file() => await RunOnHosts(Lists("compose.yaml", "command"), "cluster.pfx");

    [Fact(Explicit = true), Trait("Kind", "Faults")]
    public async Task The_Kubernetes_manifests()
    {
        Sandbox.Write("results/study/study.yaml", Sandbox.Read(Trial.Study));
        Directory.CreateDirectory(Sandbox.PathOf("identity"));
        await RunOnHosts(Lists("kubernetes.yaml", "args"), "identity/cluster.pfx");
    }

    [Fact(Explicit = true), Trait("Kind", "Faults")]
    public async Task The_systemd_units() =>
        await RunOnHosts([UnitArguments("seed"), UnitArguments("worker"), UnitArguments("standby")], "cluster.pfx");

    [Fact(Explicit = true), Trait("Kind", "Faults")]
    public async Task The_Slurm_script()
    {
        using var lan = new Lan(2);
        InstallProgram();

        // A stand-in that skips srun's options and runs the rest on the second host.
        Executable(
            "bin/srun",
            $$"""
            while [ "${1#--}" != "$1" ]; do shift; done
            exec {{string.Join(' ', lan.On(1))}} "$@"
            """
        );
        var job = Sandbox.StartCommand(
            [.. On(lan, 0), "bash", Deploy("slurm.sbatch"), Trial.Study, "--out", "run", "--generations", "100000"],
            ("PATH", $"{Sandbox.PathOf("bin")}:{Environment.GetEnvironmentVariable("PATH")}"),
            ("SLURM_JOB_ID", "4242"),
            ("SLURM_JOB_NUM_NODES", "2"),
            ("SLURMD_NODENAME", "seed")
        );
        await Trial.WorksOn(job, 2);
        await _trial.StopAndCompare(job);
        Assert.Empty(Directory.GetDirectories(Sandbox.Folder, ".windislands-*"));
    }

    private static string Deploy(string name) => Path.Combine(Repository.Root, "deploy", name);

    /// <summary>Those of a systemd unit's ExecStart, with its variables filled in and its paths made local.</summary>
    private static string[] UnitArguments(string unit)
    {
        var text = File.ReadAllText(Deploy($"systemd/windislands-{unit}.service"))
            .Replace("\\\n", "")
            .Replace("/srv/windislands", ".")
            .Replace("${CREDENTIALS_DIRECTORY}", ".")
            .Replace("%S/windislands-standby/run", "results/standby")
            .Replace("%S/windislands", "results");
        string ValueOf(Match variable) => Regex.Match(text, $@"[= ]{variable.Groups[1]}=(\S+)").Groups[1].Value;

        var line = Regex.Match(text, @"(?m)^ExecStart=\S+ (.*)").Groups[1].Value;
        return Arguments.Of(Regex.Replace(line, @"\$\{(\w+)\}", ValueOf));
    }

    /// <summary>The lists under a key, in the file's order, with each variable at its default.</summary>
    private static string[][] Lists(string file, string key)
    {
        const string VariableWithDefault = @"\$\{\w+:-(?<default>[^}]*)\}";
        var text = Regex.Replace(File.ReadAllText(Deploy(file)), VariableWithDefault, "${default}");
        var yaml = new YamlStream();
        yaml.Load(new StringReader(text));
        return
        [
            .. from map in yaml.Documents.SelectMany(document => document.AllNodes).OfType<YamlMappingNode>()
            where map.Children.ContainsKey(key)
            select ((YamlSequenceNode)map[key]).Select(word => $"{word}").ToArray(),
        ];
    }

    /// <param name="commands">Of a seed node, a worker and perhaps a standby. Each gets a host.</param>
    private async Task RunOnHosts(string[][] commands, string identity)
    {
        using var lan = new Lan(commands.Length);
        ClusterIdentity.Create(Sandbox.PathOf(identity));
        var programs = commands
            .Select(
                (args, host) => Sandbox.StartCommand([.. On(lan, host), .. Sandbox.Program, .. args, .. Trial.Hocon])
            )
            .ToList();
        var (seed, worker, standby) = (programs[0], programs[1], programs.ElementAtOrDefault(2));
        await worker.Says("Hosting [1-9]");
        await seed.Says("on 2 nodes(.|\n)*?  generation");
        if (standby is not null)
            await standby.Says("Standing by");
        seed.Signal("TERM");
        worker.Signal("TERM");
        (await seed.Ended()).Exited(143);
        (await worker.Ended()).Exited(143);
        if (standby is not null)
        {
            (await standby.Ended()).Exited(0);
            _trial.AssertSame("results/cluster", "results/standby");
        }
        Assert.True(_trial.Result("results/cluster").GetProperty("feasible").GetBoolean());
    }

    /// <summary>Runs on a host, in a mount namespace where the names in the files lead to their hosts.</summary>
    private string[] On(Lan lan, int host)
    {
        var hosts = Sandbox.Write(
            $"hosts-{host}",
            $"""
            {Lan.Address(0)} seed windislands-seed seed.example.org
            {Lan.Address(2)} windislands-standby standby.example.org

            """
        );
        return [.. lan.On(host), "sh", "-c", $"mount --bind {hosts} /etc/hosts && exec \"$@\"", "sh"];
    }

    /// <summary>Makes a command that starts the program and adds its process id to the file "pids".</summary>
    private string InstallProgram() =>
        Executable("bin/windislands", $"echo $$ >>pids\nexec '{Sandbox.Program[0]}' '{Sandbox.Program[1]}' \"$@\"");

    private string Executable(string name, string script)
    {
        // Copied by another process, since a file that a forking process has open for writing cannot be run.
        var draft = Sandbox.Write($"{name}.txt", $"#!/bin/sh\n{script}\n");
        using var install = Process.Start("install", [draft, Sandbox.PathOf(name)]);
        install.WaitForExit();
        return Sandbox.PathOf(name);
    }
}
