package org.fieldfuse.codegen;

import java.io.File;

import org.eclipse.emf.codegen.ecore.generator.Generator;
import org.eclipse.emf.codegen.ecore.generator.GeneratorAdapterFactory;
import org.eclipse.emf.codegen.ecore.genmodel.GenClass;
import org.eclipse.emf.codegen.ecore.genmodel.GenModel;
import org.eclipse.emf.codegen.ecore.genmodel.GenModelPackage;
import org.eclipse.emf.codegen.ecore.genmodel.GenPropertyKind;
import org.eclipse.emf.codegen.ecore.genmodel.generator.GenBaseGeneratorAdapter;
import org.eclipse.emf.codegen.ecore.genmodel.generator.GenModelGeneratorAdapterFactory;
import org.eclipse.emf.common.util.BasicMonitor;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.plugin.EcorePlugin;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.xmi.impl.EcoreResourceFactoryImpl;

/** Runs the EMF generator outside Eclipse, for the model and for its edit bundle. */
public final class Generate {
    private Generate() {
    }

    /** The arguments are the bundles folder, the path of the genmodel in it, and "model" or "edit". */
    public static void main(String[] args) {
        for (File bundle : new File(args[0]).listFiles(File::isDirectory)) {
            EcorePlugin.getPlatformResourceMap().put(bundle.getName(),
                    URI.createFileURI(bundle.getAbsolutePath() + "/"));
        }
        ResourceSet resources = new ResourceSetImpl();
        resources.getResourceFactoryRegistry().getExtensionToFactoryMap().put("*", new EcoreResourceFactoryImpl());
        resources.getPackageRegistry().put(GenModelPackage.eNS_URI, GenModelPackage.eINSTANCE);
        URI location = URI.createPlatformResourceURI(args[1], true);
        GenModel model = (GenModel) resources.getResource(location, true).getContents().get(0);
        model.reconcile();
        model.getGenPackages().get(0).getGenClasses().forEach(Generate::describe);
        boolean isEdit = args[2].equals("edit");
        // EMF writes edit code only for a model that is a plug-in.
        model.setModelPluginID(isEdit ? "org.fieldfuse.model" : null);
        model.setCanGenerate(true);
        model.setValidateModel(true);
        check(model.diagnose());

        GeneratorAdapterFactory.Descriptor.Registry.INSTANCE.addDescriptor(GenModelPackage.eNS_URI,
                GenModelGeneratorAdapterFactory.DESCRIPTOR);
        Generator generator = new Generator();
        generator.setInput(model);
        check(generator.generate(model, isEdit ? GenBaseGeneratorAdapter.EDIT_PROJECT_TYPE
                : GenBaseGeneratorAdapter.MODEL_PROJECT_TYPE, new BasicMonitor()));
    }

    /** A property is described by its documentation in the .ecore. A secret is none. The editor has its own icons. */
    private static void describe(GenClass type) {
        type.setImage(false);
        type.getGenFeatures().forEach(feature -> feature.setPropertyDescription(
                EcoreUtil.getDocumentation(feature.getEcoreFeature())));
        type.getGenFeatures().stream().filter(feature -> feature.getName().equals("missionKey"))
                .forEach(secret -> secret.setProperty(GenPropertyKind.NONE_LITERAL));
    }

    private static void check(Diagnostic diagnostic) {
        if (diagnostic.getSeverity() >= Diagnostic.ERROR) {
            throw new IllegalStateException(diagnostic.toString());
        }
    }
}
