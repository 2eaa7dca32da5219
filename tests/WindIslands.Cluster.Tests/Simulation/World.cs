using System.Globalization;
using System.Text;
using Akka.Actor;
using Akka.Configuration;
using WindIslands.Cluster.Actors;
using WindIslands.Cluster.Configuration;

namespace WindIslands.Cluster.Tests.Simulation;

/// <summary>An actor system on virtual time and a virtual network, with the production settings.</summary>
internal sealed class World : IDisposable
{
    private static readonly Config Settings = ConfigurationFactory
        .ParseString(
            $$"""
            windislands {
              # A simulated run is short, and must still have many of these.
              snapshot-interval = 1s, checkpoint-interval = 2s, speed-window = 3s
              own-thread { type = Dispatcher, executor = "{{Threads}}", longest-delay = 150ms, throughput = 1 }
            }
            akka.scheduler.implementation = "{{typeof(VirtualTime).AssemblyQualifiedName}}"
            akka.loggers = []
            akka.actor {
              provider = local
              default-mailbox.mailbox-type = "{{typeof(VirtualNetwork.Mailboxes).AssemblyQualifiedName}}"
              default-dispatcher { executor = "{{Threads}}", longest-delay = 2ms }
              internal-dispatcher { executor = "{{Threads}}", longest-delay = 2ms }
            }
            """
        )
        .WithFallback(Hocon.Default.Local)
        .WithFallback(Hocon.Default.Cluster.GetValue("windislands").AtKey("windislands"));

    private static readonly TimeSpan LongestSlowWork = TimeSpan.FromMilliseconds(500);

    private readonly ActorSystem _system;
    private readonly StringBuilder _log = new();
    private int _processes;

    public World(int seed)
    {
        var threads = new DedicatedThread.Substitute(work => Time.After(Time.Hesitation(LongestSlowWork), work));
        var setup = BootstrapSetup.Create().WithConfig(Settings).And(threads);
        _system = ActorSystem.Create("simulation", setup);
        Time = (VirtualTime)_system.Scheduler;
        Time.Random = new(seed);

        Network = VirtualNetwork.Of(_system);
        Timing = Timing.Of(_system);
    }

    public VirtualTime Time { get; }

    public VirtualNetwork Network { get; }

    public Timing Timing { get; }

    /// <summary>In the order in which they started, whether or not they are still there.</summary>
    public List<VirtualSeedNode> SeedNodes { get; } = [];

    public string Log => _log.ToString();

    /// <summary>The first that stopped an actor.</summary>
    public Exception Fault { get; private set; }

    private static string Threads => typeof(VirtualThreads).AssemblyQualifiedName;

    public void Note(string machine, string text) =>
        _log.AppendLine(CultureInfo.InvariantCulture, $"{Time.MonotonicClock.TotalSeconds, 8:0.000} {machine}: {text}");

    public IActorRef Start(string machine, Props actor)
    {
        _processes++;
        return _system.ActorOf(actor, $"{machine}.{_processes}");
    }

    /// <summary>Starts an actor under a guardian, as the program does.</summary>
    /// <param name="onMessage">Gets what it tells its parent.</param>
    public IActorRef StartHosted(string machine, Props actor, Action<object> onMessage) =>
        Start(machine, Guardian.Of(actor, message =>
            {
                if (message is Status.Failure failure)
                    Fault ??= failure.Cause;
                else
                    onMessage(message);
            }));

    public void Kill(IActorRef actor) => _system.Stop(actor);

    /// <summary>A seed node that would answer a machine's probe, if there is any.</summary>
    /// <param name="known">The machines that it tries.</param>
    public VirtualSeedNode Probe(string machine, ICollection<string> known) =>
        SeedNodes.LastOrDefault(seedNode =>
            seedNode.IsUp && known.Contains(seedNode.Machine) && Network.Connects(machine, seedNode.Machine)
        );

    public void Dispose()
    {
        var terminated = _system.Terminate();
        Time.RunUntil(() => terminated.IsCompleted, atMost: TimeSpan.FromSeconds(5));
    }
}
