package lore.model.network;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.ndarray.NDManager;
import ai.djl.pytorch.jni.JniUtils;
import lore.core.BadInputException;

/** Starts DJL's PyTorch engine from the libraries that ship with LORE, on first use. */
public final class Torch {
    static {
        // Otherwise DJL may download an engine, and reports its use to Amazon.
        System.setProperty("ai.djl.offline", "true");
        System.setProperty("OPT_OUT_TRACKING", "true");
    }

    private Torch() {}

    /** Memory on a device: auto, cpu, cuda or mps. The calling thread's arithmetic will use that many threads. */
    static NDManager open(String device, int threads) {
        Engine engine = Engine.getEngine("PyTorch");
        // Asking first makes PyTorch finish setting this thread up, which would otherwise undo the choice.
        if (JniUtils.getNumThreads() != threads) {
            JniUtils.setNumThreads(threads);
        }
        return engine.newBaseManager(device(engine, device));
    }

    private static Device device(Engine engine, String name) {
        boolean cuda = engine.getGpuCount() > 0;
        boolean mps = System.getProperty("os.name", "").startsWith("Mac")
                && System.getProperty("os.arch", "").equals("aarch64");
        if ((name.equals("cuda") && !cuda) || (name.equals("mps") && !mps)) {
            throw new BadInputException("--device " + name + " is not available: it needs the hardware, and PyTorch"
                    + " libraries built for it. Use --device cpu or auto.");
        }
        return switch (name) {
            case "cpu" -> Device.cpu();
            case "mps" -> Device.of("mps", -1);
            default -> cuda ? Device.gpu() : Device.cpu();
        };
    }
}
