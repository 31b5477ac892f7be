/** The templates, and the keys in them that name a folder to upload. */
export const deploymentTemplates = {
  names: /^template\.(ya?ml|json)$/,
  folderKeys: ["CodeUri", "ContentUri"],
};
